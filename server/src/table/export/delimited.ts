import { TEXT } from '../../common/data-type';
import { plural } from '../../common/wording';
import type { Note } from '../../plan/plan';
import { batchOfRows } from '../batches/batch';
import { writeEncoded } from './encoded-rows';
import type { DelimitedStyle } from './encoder';
import { delimitedEncoder } from './line-encoder';
import type { Writer } from './writer';

/** Writes CSV or TSV with a header. */
export function delimitedWriter(delimiter: ',' | '\t', allowsBlankLines = false): Writer {
  return async (source, sink, options) => {
    const { columns } = source.table;
    const style: DelimitedStyle = { format: 'delimited', delimiter, raw: options.raw, allowsBlankLines };
    const names = batchOfRows([columns.map(({ name }) => name)], columns.length);
    const [header] = delimitedEncoder(style, Array(columns.length).fill({ type: TEXT })).add(names);
    await sink.write(header.bytes);

    let [guarded, nulls] = [header.guarded!, 0];
    const rows = await writeEncoded(source, style, sink, options, (lines) => {
      guarded += lines.guarded!;
      nulls += lines.nulls!;
    });
    const notes: Note[] = [];
    if (guarded > 0) {
      const message = `Put ' before ${plural(guarded, 'cell')} that a spreadsheet would run as a formula. A raw export changes nothing.`;
      notes.push({ code: 'formula-guard', severity: 'info', message });
    }
    if (nulls > 0) {
      const message = `Wrote NULL as "" in ${plural(nulls, 'row')}, because readers skip the blank line that a lone column would have.`;
      notes.push({ code: 'null-quoted', severity: 'info', message });
    }
    return { rows, notes };
  };
}
