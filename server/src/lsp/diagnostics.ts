import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { allFields, isList, kindsOf, presence, type Field, type Kind } from '../api/editing';
import type { InputError, Place } from '../common/errors';
import { formatCount } from '../common/wording';
import { isOneValue, type Analysis } from './analyses';
import { rangeOf } from './cursor';
import { tokenAt } from './locator';
import { oneLine } from './wording';

const MOST_ODD_VALUES = 100;
/** A kind is odd when the usual kind is at least this many times as common. */
const ODDS = 2;
/** The notes by which a plan says that its recipe and the data have drifted apart. */
const RECIPE_NOTES = ['unknown-path', 'not-a-list', 'unfit', 'cast-loses', 'key-not-unique'];

export async function diagnose(document: TextDocument, analysis: Analysis): Promise<Diagnostic[]> {
  const top = tokenRange(document, {});
  return [
    ...recipeWarnings(analysis).map((message) => diagnostic(top, 'recipe', DiagnosticSeverity.Warning, message)),
    ...brokenRecords(document, analysis),
    ...(await oddValues(document, analysis)),
  ];
}

/** For a document of which nothing could be read. */
export function diagnoseUnreadable(document: TextDocument, { reason, place }: InputError): Diagnostic[] {
  if (isOneValue(document) || !/\S/.test(document.getText())) return [];
  return [diagnostic(tokenRange(document, place ?? {}), 'unreadable', DiagnosticSeverity.Warning, reason)];
}

function recipeWarnings({ plan, source, recipeFailure }: Analysis): string[] {
  if (recipeFailure) return [`The saved recipe is not used. ${recipeFailure}`];
  // The preview tells of a draft's.
  if (source !== 'file') return [];
  return plan.notes.filter(({ code }) => RECIPE_NOTES.includes(code)).map((note) => `Saved recipe: ${note.message}`);
}

function brokenRecords(document: TextDocument, { dataset }: Analysis): Diagnostic[] {
  if (dataset.faults.length === 0) return [];
  const firstUnchecked = isOneValue(document) ? firstUncheckedLine(document) : 1;
  return dataset.faults
    .filter(({ place }) => place.line >= firstUnchecked)
    .map(({ reason, place }) =>
      diagnostic(tokenRange(document, place), 'broken-record', DiagnosticSeverity.Warning, reason),
    );
}

/** When the first line is a whole value, the editor marks the second and stops. Infinity in any other document. */
function firstUncheckedLine(document: TextDocument): number {
  const [firstLine] = /\S.*/.exec(document.getText()) ?? [''];
  const { line } = document.positionAt(document.getText().search(/\S/));
  try {
    JSON.parse(firstLine);
    return line + 3;
  } catch {
    return Infinity;
  }
}

/** Marks the first value of each odd kind, and says how many more there are. */
async function oddValues(document: TextDocument, { dataset, plan }: Analysis): Promise<Diagnostic[]> {
  if (dataset.schema) return [];
  const fields = allFields(plan.record);
  const arraysOf = new Map(fields.filter(isList).map((list) => [list.element, list.stats.counts.array]));
  const odd = fields.flatMap((field) => oddKinds(field, arraysOf.get(field) ?? 0).map((kind) => ({ field, kind })));
  return Promise.all(
    odd.slice(0, MOST_ODD_VALUES).map(async ({ field, kind }) => {
      const range = tokenRange(document, await dataset.placeOf(field.stats.firstAt[kind]));
      return diagnostic(range, 'odd-type', DiagnosticSeverity.Information, describeOdd(field, kind));
    }),
  );
}

function oddKinds(field: Field, arrays: number): Kind[] {
  if (field.kind !== 'value' || field.type.kind !== 'mixed') return [];
  const { counts } = field.stats;
  // A kind that turns up in most of the arrays is one position of a row, such as ["Oslo", 59.9, 10.7].
  const positional = (kind: Kind): boolean => arrays > 1 && counts[kind] * ODDS > arrays;
  return kindsOf(field.stats).filter((kind) => counts[kind] * ODDS <= counts[usualKind(field)] && !positional(kind));
}

function usualKind({ stats }: Field): Kind {
  return kindsOf(stats).reduce((a, b) => (stats.counts[b] > stats.counts[a] ? b : a));
}

function describeOdd(field: Field, kind: Kind): string {
  const { counts } = field.stats;
  const usual = usualKind(field);
  const article = kind === 'object' || kind === 'array' ? 'an' : 'a';
  const values = `${formatCount(counts[usual])} of the ${formatCount(presence(field.stats) - counts.null)} values`;
  const more = counts[kind] > 1 ? ` It is the first of ${formatCount(counts[kind])}.` : '';
  return `This is ${article} ${kind}, but ${values} of ${oneLine(field.path, 200)} are ${usual}s, so they all become text.${more}`;
}

function tokenRange(document: TextDocument, { line = 1, column = 1 }: Omit<Place, 'file'>): Range {
  const start = { line: line - 1, character: column - 1 };
  const range = rangeOf(document, tokenAt(document.getText(), document.offsetAt(start)));
  return range.end.line === range.start.line ? range : { start: range.start, end: range.start };
}

function diagnostic(range: Range, code: string, severity: DiagnosticSeverity, message: string): Diagnostic {
  return { range, code, severity, message, source: 'Flatwise' };
}
