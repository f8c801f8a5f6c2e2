import { convert } from './model/convert';
import { BOOLEAN, NULL, NUMBER, readJson, textOf } from './model/json';
import type { Session } from './model/session';
import { collated, MAX_TEXT, parseType } from './model/types';
import { WAREHOUSE_COLLATION } from './model/warehouse';

export const WAREHOUSE_TEXT = collated(parseType('varchar(max)'), WAREHOUSE_COLLATION);

/** A mirrored container: a column for each top-level property, which is text unless all its values have another type. */
export function addMirror(session: Session, name: string, items: string[]): void {
  const records = items.map(
    (item) => new Map(readJson(item).children.map(({ key, value }) => [JSON.parse(`"${key}"`), value])),
  );
  const columns = [...new Set(records.flatMap((record) => [...record.keys()]))].map((key) => {
    const values = records.map((record) => record.get(key)).filter((value) => value && value.kind !== NULL);
    const areAll = (wanted: number) => values.length > 0 && values.every(({ kind }) => kind === wanted);
    const number = values.every(({ text }) => /^-?\d{1,18}$/.test(text)) ? 'bigint' : 'float';
    return {
      name: key,
      type: areAll(BOOLEAN) ? parseType('bit') : areAll(NUMBER) ? parseType(number) : WAREHOUSE_TEXT,
    };
  });
  const cellOf = (value, type) => (value ? convert(textOf(value), MAX_TEXT, type) : null);
  session.addTable(
    name,
    columns,
    records.map((record) => columns.map((column) => cellOf(record.get(column.name), column.type))),
  );
}
