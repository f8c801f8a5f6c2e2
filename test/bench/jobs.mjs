// Each kind of input and output, on orders, beside DuckDB.
import { statSync } from 'node:fs';
import { input, smallFileCount } from './inputs.mjs';
import {
  flatwise,
  header,
  inMegabytes,
  inSeconds,
  installPeers,
  measure,
  out,
  peer,
  PEERS,
  row,
  sizeOfOutput,
  summarise,
} from './processes.mjs';

const jobsAt = (megabytes) => [
  ['JSON Lines to CSV', 'lines', 'csv'],
  ['Gzip to CSV', 'gzip', 'csv'],
  [`${smallFileCount(megabytes).toLocaleString('en')} small files to CSV`, 'files', 'csv'],
  ['JSON Lines to JSON Lines', 'lines', 'jsonl'],
  ['JSON Lines to Parquet', 'lines', 'parquet'],
  ['Parquet to CSV', 'parquet', 'csv'],
  ['Parquet to Parquet', 'parquet', 'parquet'],
];

export function jobs({ megabytes, runs, only }) {
  installPeers([]);
  const duckdb = `DuckDB ${PEERS.duckdb}`;
  console.log(`\norders, ${megabytes} MB, the median of ${runs}\n`);
  header('Job', 'Flatwise', duckdb, "DuckDB's time over ours", 'Our memory', "DuckDB's memory");
  const details = [];
  for (const [name, layout, format] of jobsAt(megabytes).filter(([name]) => only.test(name))) {
    const file = input('orders', megabytes, layout);
    const sides = [flatwise(format, file), peer('duckdb', format, 'orders', file)].map((command) => ({
      command,
      results: [],
    }));
    for (let run = 0; run < runs; run++) {
      for (const side of sides) {
        side.results.push(measure(side.command));
        side.written ??= { size: sizeOfOutput(format), megabytes: statSync(out).size / 1e6 };
      }
    }
    const [ourFile, theirFile] = sides.map(({ written }) => written);
    if (ourFile.size !== theirFile.size)
      throw new Error(`DuckDB wrote ${theirFile.size} rows and columns, not ${ourFile.size}`);
    const [ours, theirs] = sides.map(({ results }) => summarise(results));
    const ratio = (theirs.seconds / ours.seconds).toFixed(2);
    row(
      name,
      inSeconds(ours.seconds),
      inSeconds(theirs.seconds),
      ratio,
      inMegabytes(ours.megabytes),
      inMegabytes(theirs.megabytes),
    );
    details.push([
      name,
      inSeconds(ours.cpu),
      inSeconds(theirs.cpu),
      inMegabytes(ourFile.megabytes),
      inMegabytes(theirFile.megabytes),
    ]);
  }
  console.log();
  header('Job', 'Our CPU time', "DuckDB's CPU time", 'Our file', "DuckDB's file");
  for (const cells of details) row(...cells);
}

/** Flatwise alone, at the size and at ten times that. */
export function scale({ megabytes, only }) {
  installPeers([]);
  const sizes = [megabytes, megabytes * 10];
  console.log('\norders, one run each\n');
  header('Job', ...sizes.flatMap((size) => [`Time at ${size} MB`, `Memory at ${size} MB`]));
  const all = [
    ['Schema of JSON Lines', 'lines', 'schema'],
    ['One array to CSV', 'array', 'csv'],
    ['An envelope to CSV', 'envelope', 'csv'],
    ...jobsAt(megabytes).map(([name, ...rest]) => [name.replace(/^[\d,]+ small/, 'Small'), ...rest]),
  ];
  for (const [name, layout, job] of all.filter(([name]) => only.test(name))) {
    const results = sizes.map((size) => measure(flatwise(job, input('orders', size, layout))));
    row(name, ...results.flatMap((result) => [inSeconds(result.seconds), inMegabytes(result.megabytes)]));
  }
}
