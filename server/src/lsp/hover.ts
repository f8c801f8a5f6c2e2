import { MarkupKind, type Hover } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { fieldAt, targets, type Column, type Plan } from '../api';
import { isList, kindsOf, presence, type Field, type SchemaNode } from '../api/editing';
import { typeName, type DataType } from '../common/data-type';
import { isWithin } from '../common/json-path';
import { formatCount, plural } from '../common/wording';
import { SCHEMA_LANGUAGE } from '../protocol/editor';
import { rangeOf, type Cursor } from './cursor';
import { codeBlock, codeSpan } from './wording';

const TREE_LINES = 30;
const ENGINES = { tsql: 'T-SQL', pyspark: 'Spark' };

export function hoverAt(document: TextDocument, { plan, segments, handle, partial }: Cursor): Hover | undefined {
  const field = handle && fieldAt(plan, segments);
  if (!field) return undefined;
  const facts = [...(plan.origin.format === 'schema' ? [] : statistics(field)), ...columnFacts(plan, field)];
  const parts = [
    `${codeSpan(field.path)}: **${typeOf(field)}**`,
    facts.map((fact) => `- ${fact}`).join('\n'),
    field.kind === 'value' ? '' : subtree(field),
    partial ? '*From the beginning of the file. The rest is being read.*' : '',
  ];
  const value = parts.filter(Boolean).join('\n\n');
  return { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf(document, handle) };
}

function statistics({ stats, chances }: Field): string[] {
  const { counts, numbers, strings } = stats;
  const present = presence(stats);
  const facts = [`Present: ${formatCount(present)} of ${formatCount(chances)} (${percent(present, chances)})`];
  facts.push(counts.null ? `Null: ${formatCount(counts.null)} (${percent(counts.null, present)})` : 'Null: never');
  if (kindsOf(stats).length > 1) facts.push(`Kinds: ${kindCounts(stats)}`);
  if (counts.boolean) facts.push(`True: ${formatCount(stats.trues)} of ${formatCount(counts.boolean)}`);
  if (numbers.min !== undefined) facts.push(`Range: ${span(codeSpan(numbers.min), codeSpan(numbers.max!))}`);
  if (counts.string) facts.push(`Length: ${sizes(strings.shortest, strings.longest, 'character')}`);
  if (counts.array) facts.push(`Length: ${sizes(stats.minItems, stats.maxItems, 'element')}`);
  if (stats.samples.length) facts.push(`Samples: ${stats.samples.map(({ text }) => codeSpan(text)).join(', ')}`);
  return facts;
}

function columnFacts(plan: Plan, field: Field): string[] {
  const columns = plan.tables.flatMap((table) => table.columns.map((column) => ({ column, table })));
  const named = ({ column, table }: (typeof columns)[number]): string =>
    codeSpan(column.name) + (plan.split ? ` in ${codeSpan(table.name)}` : '');

  const own = columns.find(({ column }) => column.id === field.path);
  if (own) return [`Column: ${named(own)}${conversion(field, own.column)}`, ...engineTypes(own.column.type)];

  const types = field.kind === 'value' ? engineTypes(field.type) : [];
  const holder = columns.find(({ column }) => isWithin(field.path, column.id));
  if (holder) return [`Column: inside the JSON text of ${named(holder)}`, ...types];

  const below = columns.filter(({ column }) => isWithin(column.id, field.path)).length;
  if (below === 0) return ['Column: none; the recipe leaves it out', ...types];
  const rows = field.kind === 'array' ? ', one row per element' : field.kind === 'map' ? ', one row per entry' : '';
  return [`Becomes ${plural(below, 'column')}${rows}`];
}

function conversion(field: Field, column: Column): string {
  const same = field.kind === 'value' && typeName(field.type) === typeName(column.type);
  return same ? '' : `, as ${column.type.kind === 'json' ? 'JSON text' : typeName(column.type)}`;
}

function engineTypes(type: DataType): string[] {
  return Object.entries(ENGINES).flatMap(([id, label]) => {
    const name = targets.find((target) => target.id === id)?.flatten?.typeName(type);
    return name ? [`${label}: ${codeSpan(name)}`] : [];
  });
}

const typeOf = (field: Field): string => (field.kind === 'value' ? typeName(field.type) : field.kind);

/** Laid out as Spark's `printSchema`, but with the table's own names for types. */
function treeLines(field: Field, indent: string): string[] {
  const children = field.kind === 'object' ? field.fields : isList(field) ? [field.element] : [];
  const unnamed = field.kind === 'map' ? 'value' : 'element';
  return children.flatMap((child) => [
    `${indent}-- ${field.kind === 'object' ? child.label || '""' : unnamed}: ${typeOf(child)}`,
    ...treeLines(child, `${indent}    |`),
  ]);
}

function subtree(field: Field): string {
  const lines = treeLines(field, ' |');
  if (lines.length === 0) return '';
  const hidden = lines.length - TREE_LINES;
  const block = codeBlock(SCHEMA_LANGUAGE, lines.slice(0, TREE_LINES));
  return hidden > 0 ? `${block}\n\n*… and ${formatCount(hidden)} more. Show schema lists them all.*` : block;
}

function kindCounts(stats: SchemaNode): string {
  return kindsOf(stats)
    .toSorted((a, b) => stats.counts[b] - stats.counts[a])
    .map((kind) => `${kind === 'string' ? 'text' : kind} in ${formatCount(stats.counts[kind])}`)
    .join(', ');
}

const span = (least: string, most: string): string => (least === most ? least : `${least} to ${most}`);

function sizes(least: number, most: number, unit: string): string {
  return least === most ? plural(most, unit) : `${formatCount(least)} to ${plural(most, unit)}`;
}

/** Never rounds "almost always" to 100%, nor "hardly ever" to 0%. */
function percent(part: number, whole: number): string {
  if (part >= whole) return '100%';
  const share = (100 * part) / whole;
  if (share > 0 && share < 0.1) return '<0.1%';
  return share > 99.9 ? '>99.9%' : `${Number(share.toFixed(1))}%`;
}
