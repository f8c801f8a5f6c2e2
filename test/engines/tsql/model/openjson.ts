import { convert } from './convert';
import { compile, literalText } from './expressions';
import { ARRAY, follow, NULL, parsePath, readJson, textOf, type JsonNode } from './json';
import type { Relation, Scope } from './scope';
import { collated, INT, isText, MAX_TEXT, parseType, spellType, SqlError, type SqlType } from './types';
import { WAREHOUSE_COLLATION } from './warehouse';

export function openJson(node, scope: Scope): Relation {
  const json = compile(node.this, scope);
  if (!isText(json.type)) throw new SqlError(13609, `${json.type.name} is not JSON text`);
  const path = parsePath(node.path ? literalText(node.path) : '$');
  const { serverless, isWarehouse } = scope.session;
  const inherit = (type: SqlType) =>
    collated(type, json.type.collation?.name ?? (isWarehouse ? WAREHOUSE_COLLATION : undefined));
  const open = (): JsonNode | undefined => {
    const text = json.run();
    const found = text === null ? undefined : follow(readJson(text), path);
    return found?.children ? found : undefined;
  };
  if (!node.expressions) {
    return {
      columns: [
        { name: 'key', type: collated({ name: 'nvarchar', length: 4000 }, 'Latin1_General_BIN2') },
        { name: 'value', type: inherit(MAX_TEXT) },
        { name: 'type', type: INT },
      ],
      rows: () =>
        open()?.children.map(({ key, value }) => [
          JSON.parse(`"${key}"`).slice(0, 4000),
          textOf(value),
          String(value.kind),
        ]) ?? [],
    };
  }
  // The cap is documented without its number. The model takes a table's.
  if (node.expressions.length > 1024) throw new SqlError(13626, 'Too many columns in the WITH clause');
  const columns = node.expressions.map((column) => compileColumn(column, inherit, serverless && !isWarehouse));
  const rows = () => {
    const root = open();
    const elements = root?.kind === ARRAY ? root.children.map(({ value }) => value) : root ? [root] : [];
    return elements.map((element, index) =>
      columns.map(({ read }) => read(element, root.kind === ARRAY ? index : null)),
    );
  };
  return { columns, rows };
}

function compileColumn(column, inherit, serverless: boolean) {
  const name = column.this.this;
  const type = inherit(parseType(column.kind.written));
  if (column.as_json && spellType(type) !== 'nvarchar(max)') throw new SqlError(13618, 'AS JSON needs nvarchar(max)');
  const written = column.path ? literalText(column.path) : `$.${JSON.stringify(name)}`;
  // The identity is documented for arrays only.
  if (serverless && written === '$.sql:identity()')
    return { name, type, read: (_, index) => index?.toString() ?? null };
  const path = parsePath(written);
  const read = (element: JsonNode) => {
    const found = follow(element, path);
    if (!found || found.kind === NULL) return null;
    if (!found.children === !column.as_json) return fromJson(found, type);
    if (path.strict) throw new SqlError(null, 'The value at the path is of the wrong kind');
    return null;
  };
  return { name, type, read };
}

export function fromJson(value: JsonNode, type: SqlType) {
  const text = textOf(value);
  if (type.name !== 'varbinary') return convert(text, MAX_TEXT, type);
  if (text.length % 4 || !/^[A-Za-z\d+/]*={0,2}$/.test(text))
    throw new SqlError(13612, 'The value is not valid Base64');
  return Buffer.from(text, 'base64');
}
