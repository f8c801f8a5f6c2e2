// What a Fabric Warehouse refuses beyond a serverless pool.
import type { Column } from './scope';
import { SqlError, type SqlType } from './types';

export const WAREHOUSE_COLLATION = 'Latin1_General_100_BIN2_UTF8';

const UNSTORED = ['nvarchar', 'datetimeoffset', 'tinyint', 'xml'];

export function requireStorable(columns: Column[]): void {
  const isRefused = ({ name, scale }: SqlType) => UNSTORED.includes(name) || (/time/.test(name) && scale > 6);
  const refused = columns.find(({ type }) => isRefused(type));
  if (refused) throw new SqlError(24574, `The data type '${refused.type.name}' of '${refused.name}' is not supported`);
}

/** Looks through a whole statement. */
export function requireSupported(node, isNested = false): void {
  if (typeof node !== 'object' || node === null) return;
  if (node.for_ && isNested) throw new SqlError(null, 'FOR JSON must be the last operator in the query');
  if (node.node === 'PrimaryKey' || node.node === 'ForeignKey') throw new SqlError(24584, 'A key needs ALTER TABLE');
  if (node.node === 'Collate' && !/_UTF8$|^DATABASE_DEFAULT$/.test(node.expression.this)) {
    throw new SqlError(448, `Invalid collation '${node.expression.this}'`);
  }
  if (node.this === 'OPENROWSET') {
    const options = Object.fromEntries(node.options.map((option) => [option.this, option.values?.[0]?.this]));
    if (options.PROVIDER || options.DATA_COMPRESSION || options.FORMAT === 'DELTA') {
      throw new SqlError(null, 'This form of OPENROWSET is not supported');
    }
    // The engine would pass over up to ten bad rows, which the model does not.
    if (options.FORMAT !== 'PARQUET' && options.MAXERRORS !== '0') throw new Error('The model needs MAXERRORS = 0.');
  }
  for (const child of Object.values(node)) requireSupported(child, isNested || node.node === 'Select');
}
