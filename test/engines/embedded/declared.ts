import { Dataset } from '../../../server/src/api';
import { generateCode } from '../../../server/src/targets';

/** Types that only a declared schema has, each with a JSON value of it. */
const FIELDS = [
  [{ kind: 'integer', bits: 16 }, -7],
  [{ kind: 'double', bits: 32 }, 0.5],
  [{ kind: 'decimal', precision: 5, scale: 2 }, 1.1],
  [{ kind: 'date' }, '2025-03-04'],
  [{ kind: 'timestamp' }, '2025-03-04T09:00:00'],
  [{ kind: 'instant' }, '2025-03-04T09:00:00Z'],
  [{ kind: 'time' }, '09:00:00'],
  [{ kind: 'binary' }, 'AP8='],
];

/** A job that flattens one record by a schema that was declared without it. */
export async function declaredJob(target: string) {
  const fields = FIELDS.map(([type]) => ({ key: type.kind, shape: { kind: 'value', type } }));
  const map = { kind: 'map', keyType: { kind: 'integer' }, value: { kind: 'object', fields } };
  const dataset = Dataset.declare({ kind: 'object', fields: [{ key: 'by', shape: map }] }, { name: 'declared' });
  const { plan } = await dataset.flatten({ explode: ['$.by'] });
  const json = JSON.stringify({ by: { 12: Object.fromEntries(FIELDS.map(([{ kind }, value]) => [kind, value])) } });
  const options = { from: 'column' };
  return {
    input: { id: 'declared', records: () => [{ json, row_key: 1, batch: null }] },
    options,
    code: generateCode(plan, target, options).text,
  };
}
