import { expect, it } from 'vitest';
import { notesOf, outline, rangesOf, read, shapeOf } from './outline';

const extract = ({ columns = 'id int', from = '"/in.csv"', using = 'Extractors.Csv()' }) =>
  `@rows = EXTRACT ${columns}\nFROM ${from}\nUSING ${using};`;
const CSV = { sep: ',', escape: '"', mode: 'FAILFAST' };

it.each([
  ['sbyte', 'int8', false],
  ['short', 'int16', false],
  ['int?', 'int32', false],
  ['System.Int64', 'integer', false],
  ['float', 'float', false],
  ['double', 'double', false],
  ['string', 'text', false],
  ['bool', 'boolean', false],
  ['DateTime?', 'instant', false],
  ['byte[]', 'binary', false],
  ['decimal', 'decimal(38,18)', true],
  ['byte', 'int16', true],
  ['ushort', 'int32', true],
  ['uint', 'integer', true],
  ['ulong', 'decimal(20,0)', true],
  ['Guid', 'text', true],
  ['char', 'text', true],
  ['SQL.ARRAY<SqlMap<string, int?>>', '[<text, int32>]', false],
  ['SQL.MAP<uint, SQL.ARRAY<byte[]>>', '<integer, [binary]>', true],
])('reads %s as %s', (type, expected, noted) => {
  const { shape, notes } = read(extract({ columns: `c ${type}` }));
  expect(outline(shape)).toBe(`{c: ${expected}}`);
  expect(notes.some(({ code, message }) => code === 'usql-type' && message.includes('"c"'))).toBe(noted);
});

it('says where NULL differs', () => {
  expect(notesOf(extract({})).join()).toMatch(
    /nullable by default, and null never equals null in its filters and joins/,
  );
});

it.each([
  ['Extractors.Csv()', CSV],
  ['Extractors.Tsv(skipFirstNRows: 1, quoting: false)', { sep: '\t', quote: '', header: 'true', mode: 'FAILFAST' }],
  ['Extractors.Text(delimiter: \'|\', nullEscape: "\\\\N")', { ...CSV, sep: '|', nullValue: '\\N' }],
  ['Extractors.Text(\'\\u0001\', rowDelimiter: "~")', { ...CSV, sep: '\u0001', lineSep: '~' }],
  ['Extractors.Csv(encoding: Encoding.[ASCII], nullEscape: null)', { ...CSV, encoding: 'US-ASCII' }],
  ['Extractors.Csv(encoding: System.Text.Encoding.Unicode)', { ...CSV, encoding: 'UTF-16LE', multiLine: 'true' }],
  ['Extractors.Csv(silent: true)', { ...CSV, mode: 'DROPMALFORMED' }],
])('gives Spark the options of %s', (using, options) => {
  expect(read(extract({ using })).extract).toEqual({ location: '/in.csv', format: 'csv', options });
});

it('reads code pages', () => {
  const { extract: reader } = read(extract({ using: 'Extractors.Csv(encoding: Encoding.GetEncoding(1252))' }));
  expect(reader?.options.encoding).toBe('windows-1252');
});

it.each([
  ['', '{id: int32}'],
  ['"[*]"', '{id: int32}'],
  ['"$.a.b[*]"', '{a: {b: [{id: int32}]}}'],
  ['"a.*"', '{a: <text, {id: int32}>}'],
])('gives JsonExtractor(%s) the shape of its documents', (path, expected) => {
  const text = extract({ using: `new Microsoft.Analytics.Samples.Formats.Json.JsonExtractor(${path})` });
  expect([shapeOf(text), read(text).extract?.format]).toEqual([expected, 'json']);
});

it('reads Parquet', () => {
  expect(read(extract({ using: 'Extractors.Parquet()' })).extract).toMatchObject({ format: 'parquet', options: {} });
});

it.each(['skipFirstNRows: 3', "escapeCharacter: '#'", 'rowDelimiter: "||"', 'silent: true'])(
  'warns of %s',
  (option) => {
    const { notes } = read(extract({ using: `Extractors.Csv(${option})` }));
    expect(notes).toContainEqual({
      code: 'usql-option',
      severity: 'warning',
      message: expect.stringContaining(option),
    });
  },
);

it('turns file sets into globs, and leaves out the columns that they fill', () => {
  const text = extract({ columns: 'id int, day DateTime', from: '"/logs/{day:yyyy}/{day:MM}{day:dd}/{*}.csv"' });
  expect(read(text).extract?.location).toBe('/logs/*/*/*.csv');
  expect(shapeOf(text)).toBe('{id: int32}');
  expect(notesOf(text)[0]).toMatch(/^"day" comes from the file's path/);
  expect(read(extract({ from: '"/a/b/1.csv", @"/a/c/2.csv"' })).extract?.location).toBe('/a/{b/1.csv,c/2.csv}');
});

it('picks the statement at the cursor, and knows the variables of the script', () => {
  const script = `DECLARE @folder string = "/data/"; DECLARE EXTERNAL @in = @folder + "b.csv";
// EXTRACT old int FROM "x" USING Extractors.Csv();
@first = EXTRACT a int FROM String.Format("{0}", @x) USING Extractors.Csv();
@second = EXTRACT [the b] string /* why */ FROM @in USING Extractors.Csv();`;
  expect(read(script)).toMatchObject({
    name: 'first',
    notes: expect.arrayContaining([expect.objectContaining({ code: 'usql-location' })]),
  });
  const second = read(script, script.indexOf('second'));
  expect(second).toMatchObject({ name: 'second', extract: { location: '/data/b.csv' } });
  expect(script.slice(second.start, second.end)).toBe(script.split('\n')[3]);
  expect(rangesOf(script.split('\n')[3])).toEqual([['the b', '[the b]']]);
});

it.each([
  [{ using: 'new My.JsonExtractor("$.a")' }, 'in:3:7: My.JsonExtractor is a custom extractor'],
  [{ columns: 'id integer' }, 'in:1:20: "integer" is not a built-in U-SQL type.'],
  [{ columns: 'id int name string' }, 'in:1:24: Expected a comma or FROM but found "name".'],
  [{ using: 'Extractors.Csv(header: true)' }, 'in:3:22: The built-in extractors have no parameter "header".'],
  [{ using: 'Extractors.Csv(encoding: Encoding.UTF7)' }, 'in:3:32: Spark cannot read the encoding Encoding.UTF7.'],
  [{ using: 'Extractors.Text(delimiter: @unknown)' }, 'in:3:34: Write the value of delimiter as a literal.'],
])('refuses %j', (parts, message) => expect(() => read(extract(parts))).toThrow(message));
