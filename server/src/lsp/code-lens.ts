import { Range, type CodeLens } from 'vscode-languageserver';
import { plural } from '../common/wording';
import { Commands } from '../protocol/editor';
import type { Analysis } from './analyses';

export function lensFor(uri: string, { dataset, plan }: Analysis): CodeLens[] {
  const { schema } = dataset;
  if (!schema && dataset.records === 0 && !dataset.partial) return [];
  const records = schema ? 'Schema' : plural(dataset.records, 'record');
  const size = plan.split ? plural(plan.tables.length, 'table') : plural(plan.tables[0].columns.length, 'column');
  const title = `${dataset.partial ? 'Reading…' : `${records} · ${size}`} · Flatten to table`;
  return [{ range: Range.create(0, 0, 0, 0), command: { title, command: Commands.flattenToTable, arguments: [uri] } }];
}
