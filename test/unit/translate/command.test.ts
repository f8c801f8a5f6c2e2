import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtCli } from '../../support/cli';

const cli = builtCli();
const SCRIPT =
  '@a = EXTRACT é int FROM "/a.csv" USING Extractors.Csv();\r\nOUTPUT @a TO "/b.csv" USING Outputters.Csv();\r\n';
const save = (name, content) => writeFileSync(join(cli.folder, name), content);

test('prints the program, however the script was saved', () => {
  save('job.usql', Buffer.from(`\uFEFF${SCRIPT}`, 'utf16le'));
  const { status, stdout, stderr } = cli.run([
    'translate',
    'job.usql',
    '--target',
    'pyspark',
    '--location',
    's3a://lake/',
  ]);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('root = "s3a://lake"');
  expect(stdout).toContain('.alias("é")');
});

test('with a placeholder, saves the program, names the place and exits 1', () => {
  const args = ['translate', '-', '--target', 'spark-scala', '--out', 'job.scala'];
  const { status, stdout, stderr } = cli.run(args, { input: `${SCRIPT}  DROP TABLE T;` });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/error: .*:3:3: DROP TABLE .*\nerror: The program has 1 placeholder/);
  expect(readFileSync(join(cli.folder, 'job.scala'), 'utf8')).toMatch(/^writeText\([^]*^missingRows\(/m);
});

test.each([
  [['own.usql', '--target', 'pyspark', '--out', 'own.usql'], 2, /is being read/],
  [['own.usql', '--target', 'duckdb'], 2, /pyspark, spark-scala/],
  [['none.usql', '--target', 'pyspark'], 1, /^error: none.usql/],
  [['.', '--target', 'pyspark'], 1, /This is a folder/],
])('refuses %j', (args, code, message) => {
  save('own.usql', SCRIPT);
  const { status, stderr } = cli.run(['translate', ...args]);
  expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
  expect(readFileSync(join(cli.folder, 'own.usql'), 'utf8')).toBe(SCRIPT);
});
