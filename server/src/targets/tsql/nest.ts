import { UsageError } from '../../common/errors';
import type { DocumentPart } from '../../plan/nest/nest-plan';
import { caveatIf, caveatOn } from '../../program/caveats/caveats';
import { ID_SEPARATOR, type IdColumn } from '../../program/cosmos';
import { dottedName } from '../../program/locations';
import type { NestProgram } from '../../program/nest';
import type { Draft } from '../target';
import { comment } from '../text/comments';
import { dotted } from '../text/names';
import { serverNeeds } from './caveats';
import { DocumentWriter, type Member, type Row } from './documents';
import { EXACTLY, identifier, isReserved, literal } from './syntax';

const DEEPEST_SUBQUERY = 32;

/** The location, if any, is the tables' schema. Fabric, which lacks FOR JSON in a subquery, has one version. */
export function writeNest(program: NestProgram, hasForJson = true): Draft {
  const { location, root } = program;
  const schema = location === undefined ? undefined : dotted({ identifier, isReserved }, dottedName(location));
  if (schema === '') throw new UsageError(`"${location}" does not name the schema of the tables.`);
  const { text, caveats } = documentQuery(program, { schema, hasForJson });
  return {
    text: `${comment('sql', `One JSON document for each row of ${root.name}.`)}\n${text};`,
    caveats: [...caveats, ...(hasForJson ? serverNeeds(text) : [])],
  };
}

interface QueryOptions {
  schema?: string;
  hasForJson?: boolean;
  /** Wraps the document's expression. */
  finish?: (json: string) => string;
}

/** A SELECT with one column, `document`. */
export function documentQuery(
  { root, names, cosmos }: NestProgram,
  { schema, hasForJson = true, finish = String }: QueryOptions,
): Draft {
  const writer = new DocumentWriter(names, hasForJson, schema);
  const row = writer.row(root);
  let whole: Member = root.row;
  if (cosmos && whole.kind === 'object') {
    whole = {
      kind: 'object',
      fields: [{ key: 'id', part: { kind: 'string', sql: idOf(cosmos.id, row, writer) } }, ...whole.fields],
    };
  }
  const text = `SELECT ${finish(writer.text(whole, row))} AS document\n${row.from}`;
  const caveats = [
    ...caveatOn('float-digits', 'T-SQL', [...writer.floats]),
    ...caveatIf(depthOf(root.row) >= DEEPEST_SUBQUERY, 'too-deep', 'T-SQL', `${DEEPEST_SUBQUERY} nested subqueries`),
  ];
  return { text, caveats };
}

function idOf(columns: IdColumn[], row: Row, writer: DocumentWriter): string {
  const textOf = ({ name, type, replacements }: IdColumn): string =>
    replacements.reduce(
      (sql, [from, to]) => `REPLACE(${sql}, ${literal(from)}, ${literal(to)})`,
      writer.cellText(row.column(name), type) + (replacements.length ? ` ${EXACTLY}` : ''),
    );
  return columns.map(textOf).join(` + '${ID_SEPARATOR}' + `) || 'LOWER(CAST(NEWID() AS nvarchar(36)))';
}

/** A list may take two subqueries: one that gathers its items, and one that makes each. */
function depthOf(part: DocumentPart): number {
  if (part.kind === 'column') return 0;
  if (part.kind !== 'object') return 2 + depthOf(part.table.row);
  return part.fields.reduce((deepest, field) => Math.max(deepest, depthOf(field.part)), 0);
}
