import { isNumeric, type DataType } from '../../common/data-type';
import type { Column } from '../../plan/plan';
import { writeJsonString } from '../../read/values/json-string';
import { totalLength, writeSpans, type Spans } from '../../read/values/spans';
import type { LineStyle } from './line-encoder';

const NINE = 0x39;

export function jsonLines(columns: Column[]): LineStyle {
  return {
    columns: columns.map(({ name, type }, nth) => ({
      head: `${nth > 0 ? ',' : '{'}${JSON.stringify(name)}:`,
      fieldsOf: (values) => ({ spans: asJson(values.texts(), type) }),
    })),
    null: 'null',
    end: columns.length > 0 ? '}\n' : '{}\n',
  };
}

function asJson(texts: Spans, type: DataType): Spans {
  const { bytes, starts, ends } = texts;
  const isBare = type.kind === 'boolean' || isNumeric(type);
  // JSON has no words for NaN and the infinities, which alone among numbers end in a letter.
  const isWord = (end: number): boolean => bytes[end - 1] > NINE;
  if (isBare && !(type.kind === 'double' && ends.some(isWord))) return texts;
  return writeSpans(starts.length, totalLength(texts) * 1.125 + starts.length * 2, (nth, out) => {
    if (isBare && !isWord(ends[nth])) out.copy(texts, starts[nth], ends[nth]);
    else writeJsonString(texts, starts[nth], ends[nth], out);
  });
}
