import { nullIfAnyNull } from './functions';
import type { Expression } from './scope';
import { BIGINT, isInteger, SqlError, unmodelled } from './types';

export function arithmetic(sides: Expression[], operate): Expression {
  if (!sides.every(({ type }) => isInteger(type))) unmodelled('arithmetic but on integers');
  return nullIfAnyNull(BIGINT, sides, (a, b) => String(operate(BigInt(a), BigInt(b ?? 0))));
}

/** Precisions and scales add up. Past 38 digits the engine would give up scale, which no query should need. */
export function multiply(sides: Expression[]): Expression {
  if (sides.every(({ type }) => isInteger(type))) return arithmetic(sides, (a, b) => a * b);
  const [one, other] = sides.map(({ type }) => (type.name === 'int' ? { precision: 10, scale: 0 } : type));
  const type = { name: 'decimal', precision: one.precision + other.precision + 1, scale: one.scale + other.scale };
  if (!(type.precision <= 38)) throw new SqlError(null, 'The product may be rounded');
  return nullIfAnyNull(type, sides, (a, b) => {
    const units = BigInt(a.replace('.', '')) * BigInt(b.replace('.', ''));
    const digits = String(units < 0n ? -units : units).padStart(type.scale + 1, '0');
    const point = digits.length - type.scale;
    return (units < 0n ? '-' : '') + digits.slice(0, point) + (type.scale ? `.${digits.slice(point)}` : '');
  });
}

/** A whole number past int is a decimal to the engine. The model compares it as a bigint, and does not divide by it. */
export function numberLiteral(text: string): Expression & { isDecimal?: boolean } {
  if (/e/i.test(text)) return { type: { name: 'float' }, run: () => String(Number(text)) };
  const [whole, fraction] = text.split('.');
  if (fraction !== undefined) {
    const precision = whole.replace(/^0+/, '').length + fraction.length;
    return { type: { name: 'decimal', precision, scale: fraction.length }, run: () => text };
  }
  const isDecimal = Number(text) >= 2 ** 31;
  return { type: isDecimal ? BIGINT : { name: 'int' }, isDecimal, run: () => text };
}

export function divide(sides: ReturnType<typeof numberLiteral>[]): Expression {
  if (sides.some(({ isDecimal }) => isDecimal)) unmodelled('division by a decimal');
  return arithmetic(sides, (a, b) => a / b);
}
