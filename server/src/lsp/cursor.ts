import type { Position, Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { declareDataset, readSchemaText, type Plan, type SchemaText } from '../api';
import { InputError } from '../common/errors';
import type { Input } from '../protocol/editor';
import { inputOf, isJson, type Analyses } from './analyses';
import { nameOf } from './data-store';
import type { Located, Span } from './locator';
import type { Services } from './services';

/** The data or schema at a cursor, and the place within it. */
export interface Cursor extends Located {
  input: Input;
  plan: Plan;
  /** Only the beginning of the document has been read so far. */
  partial: boolean;
  schema?: SchemaText;
}

/** A schema that cannot be used, such as an EXTRACT with a custom extractor. */
export interface Refusal {
  refusal: InputError;
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export async function findCursor(
  services: Services,
  analyses: Analyses,
  document: TextDocument,
  range: Range,
): Promise<Cursor | Refusal | undefined> {
  const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
  if (isJson(document)) return inJson(analyses, document, span.start);
  try {
    return await inSchemaText(services, document, span);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return inSameStatement(document, range.start, error) ? { refusal: error } : undefined;
  }
}

function inSameStatement(document: TextDocument, cursor: Position, { place }: InputError): boolean {
  const fault = { line: (place?.line ?? 1) - 1, character: (place?.column ?? 1) - 1 };
  const [from, to] = [document.offsetAt(cursor), document.offsetAt(fault)];
  return !document.getText().substring(from, to).includes(';');
}

async function inJson(analyses: Analyses, document: TextDocument, offset: number): Promise<Cursor> {
  const analysis = await analyses.quick(document);
  const { plan, dataset } = analysis;
  const { schema } = dataset;
  const located = schema ? locateField(schema, offset) : await analyses.locate(document, analysis, offset);
  return { ...located, input: inputOf(document), plan, partial: dataset.partial, schema };
}

/** In other languages only a schema counts: the selection if it is one, else the one around the cursor. */
async function inSchemaText({ recipes }: Services, document: TextDocument, span: Span): Promise<Cursor | undefined> {
  const text = document.getText();
  const fileName = nameOf(document.uri);
  const selection = text.slice(span.start, span.end);
  const selected = selectedSchema(selection);
  const schema = selected ?? readSchemaText(text, { fileName, offset: span.start });
  if (!schema || (!selected && (span.start < schema.start || span.start > schema.end))) return undefined;

  const input: Input = selected
    ? { kind: 'text', name: 'selection', text: selection }
    : { kind: 'uris', uris: [document.uri], offset: span.start };
  const { plan } = await declareDataset(schema, fileName).flatten((await recipes.inUse(input)).recipe);
  return { ...(selected ? { segments: [] } : locateField(schema, span.start)), input, plan, partial: false, schema };
}

/** Part of a schema is not a broken schema, so the whole still answers for it. */
function selectedSchema(text: string): SchemaText | undefined {
  try {
    const schema = readSchemaText(text);
    // A statement may use constants that are declared outside the selection.
    return schema?.kind === 'u-sql' ? undefined : schema;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The field whose name is at the offset, or else the last one before it. */
function locateField(schema: SchemaText, offset: number): Located {
  const before = schema.fields.filter((field) => field.start <= offset);
  const field = before.toSorted((a, b) => a.start - b.start).at(-1);
  return { segments: field?.segments ?? [], handle: field && offset < field.end ? field : undefined };
}
