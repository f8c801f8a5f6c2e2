import { TEXT } from '../../common/data-type';
import { plural } from '../../common/wording';
import type { Note } from '../../plan/plan';
import { batchOfRows } from '../batches/batch';
import { delimitedLines } from './delimited-lines';
import { writeEncoded } from './encoded-rows';
import type { DelimitedStyle } from './encoder';
import { LineEncoder } from './line-encoder';
import type { Writer } from './writer';

/** Writes CSV or TSV with a header. */
export function delimitedWriter(delimiter: ',' | '\t', allowsBlankLines = false): Writer {
  return async (source, sink, options) => {
    const { columns } = source.table;
    const style: DelimitedStyle = { format: 'delimited', delimiter, raw: options.raw, allowsBlankLines };
    const names = new LineEncoder(
      delimitedLines(
        style,
        columns.map(() => ({ type: TEXT })),
      ),
    );
    const [header] = [...names.add(batchOfRows([columns.map(({ name }) => name)], columns.length)), ...names.end()];
    await sink.write(header.bytes);

    let nulls = 0;
    const { rows, changed } = await writeEncoded(
      source,
      style,
      sink,
      options,
      (encoded) => (nulls += encoded.nulls ?? 0),
    );
    const guarded = [...header.changed, ...changed].reduce((sum, count) => sum + count, 0);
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
