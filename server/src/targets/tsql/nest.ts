import { UsageError } from '../../common/errors';
import type { DocumentPart, NestPlan, NestTable } from '../../plan/nest/nest-plan';
import { comment } from '../text/comments';
import { listed } from '../../common/wording';
import { fitTables } from '../../program/names';
import type { Draft, Limit, NestOptions } from '../target';
import { asText } from './casts';
import { DocumentWriter, type Part, type Row } from './documents';
import { widthLimits } from './limits';
import { identifier, NAME_RULE, nameParts } from './syntax';

/** Cosmos DB takes 2 MB. A sample above this has little room to grow. */
const NEARLY_TOO_LARGE = 1_500_000;
const DEEPEST_SUBQUERY = 32;

/** The location, if any, is the tables' schema. */
export function writeNest(plan: NestPlan, { to, location }: NestOptions): Draft {
  const schema = location === undefined ? undefined : nameParts(location).map(identifier).join('.');
  if (schema === '') throw new UsageError(`"${location}" does not name the schema of the tables.`);
  const { text, limits } = documentQuery(plan, { to, schema });
  return { text: `${comment('sql', `One JSON document for each row of ${plan.root.name}.`)}\n${text};`, limits };
}

interface QueryOptions {
  to: NestOptions['to'];
  schema?: string;
  /** Wraps the document's expression. */
  finish?: (json: string) => string;
}

/** A SELECT with one column, `document`. */
export function documentQuery(plan: NestPlan, { to, schema, finish = (json) => json }: QueryOptions): Draft {
  const tables = tablesOf(plan.root);
  const names = fitTables(tables, NAME_RULE, 'T-SQL');
  const writer = new DocumentWriter(names, schema);
  const row = writer.row(plan.root);
  const limits = [...names.limits, ...widthLimits(tables, 'table')];
  const document = writer.text(to === 'cosmos' ? forCosmos(plan, row, limits) : plan.root.row, row);
  if (writer.floats.size) {
    const columns = [...writer.floats];
    const message = `FOR JSON writes a float with 16 digits and an exponent, so values that need 17 are rounded in ${listed(columns)}. A decimal column is written exactly.`;
    limits.push({ code: 'float-digits', message, columns });
  }
  if (depthOf(plan.root.row) >= DEEPEST_SUBQUERY) {
    const message = `T-SQL nests at most ${DEEPEST_SUBQUERY} subqueries, and these documents may need more. Keep the deepest arrays as JSON.`;
    limits.push({ code: 'too-deep', message });
  }
  return { text: `SELECT ${finish(document)} AS document\n${row.from}`, limits };
}

/** The table and all below it. */
export function tablesOf(table: NestTable): NestTable[] {
  const below = (part: DocumentPart): NestTable[] => {
    if (part.kind === 'column') return [];
    return part.kind === 'object' ? part.fields.flatMap((field) => below(field.part)) : tablesOf(part.table);
  };
  return [table, ...below(table.row)];
}

/** A list may take two subqueries: one that gathers its items, and one that makes each. */
function depthOf(part: DocumentPart): number {
  if (part.kind === 'column') return 0;
  if (part.kind !== 'object') return 2 + depthOf(part.table.row);
  return part.fields.reduce((deepest, field) => Math.max(deepest, depthOf(field.part)), 0);
}

/** The document with a string `id`: its own, or else the key of its row. */
function forCosmos({ root, largestDocument }: NestPlan, row: Row, limits: Limit[]): Part {
  if (root.row.kind !== 'object') throw new UsageError('A Cosmos DB document must be an object with fixed keys.');
  if (largestDocument > NEARLY_TOO_LARGE) {
    const message = `The largest document has ${(largestDocument / 1e6).toFixed(1)} MB, and Cosmos DB takes at most 2 MB. Keep its longest array in a container of its own.`;
    limits.push({ code: 'document-size', message, columns: [] });
  }
  const exact = tablesOf(root).flatMap(({ columns }) =>
    columns.filter(({ type }) => type.kind === 'decimal' && type.precision > 15),
  );
  if (exact.length) {
    const columns = [...new Set(exact.map(({ name }) => name))];
    const message = `Cosmos DB stores numbers as doubles, so ${listed(columns)} may lose digits. Cast to text to keep them.`;
    limits.push({ code: 'cosmos-digits', message, columns });
  }
  const { fields } = root.row;
  const own = fields.find(({ key }) => key === 'id')?.part;
  if (own && own.kind !== 'column')
    throw new UsageError('Cosmos DB needs "id" to be a string, not an object or array.');
  const columns = root.columns.filter(({ name }) => (own ? name === own.column : root.key.includes(name)));
  if (!columns.length) {
    const message =
      'The documents have no "id" and the table has no key, so running the load again would add them twice. Name a key in the recipe.';
    limits.push({ code: 'no-id', message, columns: [] });
    return root.row;
  }
  if (own && root.key.length && !root.key.includes(own.column)) {
    const message = `"id" is not the key of ${root.name}. In Cosmos DB, a document replaces another with the same id and partition key.`;
    limits.push({ code: 'id-not-key', message, columns: [] });
  }
  const sql = columns.map(({ name, type }) => asText(row.column(name), type)).join(" + '-' + ");
  return {
    kind: 'object',
    fields: [{ key: 'id', part: { kind: 'string', sql } }, ...fields.filter(({ key }) => key !== 'id')],
  };
}
