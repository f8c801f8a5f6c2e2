// The statements that make `records`, with one row for each record.
import type { Files, Program, Scan } from '../../program/program';
import { fileFact, pathsOf, readRecords } from '../python/files';
import type { Records } from '../python/records';
import { columnName, THEIR_FRAME } from '../python/script';
import { call, forEach, list, method, string } from '../python/syntax';
import { ENGINE } from './types';

export function scan(program: Program, records: Records): string[] {
  const { source, numbered, kept } = program.scan;
  const { whole, number } = records;
  const numbering = numbered
    ? [`records[${string(number)}] = column(records, range(1, len(records) + 1), pa.int64())`]
    : [];
  const assign = (frame: string): string => [`records = ${frame}`, ...numbering].join('\n');

  if (source.from === 'column') {
    const parsed = call('parse_json', `${THEIR_FRAME}[${columnName(source.column)}]`);
    const frame = method(`${THEIR_FRAME}[${list(kept.map(columnName))}]`, 'assign', `${whole}=${parsed}`);
    return [assign(`${frame}.reset_index(drop=True)`)];
  }
  if (source.from !== 'file') return [assign(framed(`rows_of(${THEIR_FRAME})`, records))];
  const paths = pathsOf(program, source.files, ENGINE);
  const each = readFile(records, source.files);
  return [paths.setup, assign(paths.one ? each : call('pd.concat', forEach(each, paths.loop), 'ignore_index=True'))];
}

function framed(series: string, { whole }: Records): string {
  return `${series}.to_frame(${string(whole)})`;
}

function readFile(records: Records, files: Files): string {
  const frame = framed(valuesOf(records.scan), records);
  const facts = records.fileColumns().map(({ name, fact }) => `${name}=${fileFact(files, fact)}`);
  return facts.length ? call('with_text', frame, ...facts) : frame;
}

function valuesOf(own: Scan): string {
  if (own.format === 'parquet') return 'objects(pq.ParquetFile(path).read().to_pylist(maps_as_pydicts="lossy"))';
  const [file] = own.sample;
  if (own.format !== 'csv' || !file?.delimited) return `parse_json(objects(${readRecords(own)}))`;
  const { separator, quote, escape, linesSkipped, isHeaderExact, columns } = file.delimited;
  const options = [
    ...(isHeaderExact ? [] : [`names=${list(columns.map(string))}`]),
    ...(linesSkipped ? [`skip=${linesSkipped}`] : []),
    ...(file.encoding === 'utf-8' ? [] : [`encoding=${string(file.encoding)}`]),
    ...(separator === ',' ? [] : [`delimiter=${string(separator)}`]),
    ...(quote === '"' ? [] : [`quote_char=${string(quote)}`]),
    ...(escape === quote ? [] : [`escape_char=${string(escape)}`]),
  ];
  return call('read_csv', 'path', ...options);
}
