import { describe, expect, it } from 'vitest';
import { flatten } from '../../support/flatten';

const read = (text, recipe = {}, options = {}) => flatten(text, recipe, { name: 'a.csv', ...options });
const plain = 'id,doc\n1,"{""a"": 1, ""b"": ""x;y""}"\n2,"{""a"": 2, ""b"": ""é""}"\n';

describe('a table reads alike however it was saved', () => {
  it.each([
    [
      'commas',
      plain,
      { separator: ',', quote: '"', escape: '"', linesSkipped: 0, columns: ['id', 'doc'], isHeaderExact: true },
    ],
    ['semicolons', plain.replace(/^(\w+),/gm, '$1;'), { separator: ';' }],
    ['bars', plain.replace(/^(\w+),/gm, '$1|'), { separator: '|' }],
    ['tabs and no quoting', 'id\tdoc\n1\t{"a": 1, "b": "x;y"}\n2\t{"a": 2, "b": "é"}', { separator: '\t' }],
    ['backslashes', plain.replaceAll('""', '\\"'), { escape: '\\' }],
    ['apostrophes', `'id','doc'\n1,'{"a": 1, "b": "x;y"}'\n2,'{"a": 2, "b": "é"}'`, { quote: "'" }],
    ['Windows line ends and a mark', `\ufeff${plain.replaceAll('\n', '\r\n')}`, {}],
    ['old Mac line ends', plain.replaceAll('\n', '\r'), {}],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le'), {}],
    ['a title', `Audit log\n\n${plain}`, { linesSkipped: 2 }],
    ['a title that a spreadsheet padded', `[Audit log],\n,\n${plain}`, { linesSkipped: 2 }],
    ["Excel's separator line", `sep=;\n${plain.replace(/^(\w+),/gm, '$1;')}`, { separator: ';', linesSkipped: 1 }],
    ['line breaks in cells', plain.replaceAll('1, ', '1,\n'), { hasLineBreaksInCells: true }],
    ['spaces after separators', plain.replace(/^(\w+),/gm, '$1, '), {}],
    ['trailing separators', plain.replaceAll('\n', ',\n'), { isHeaderExact: false }],
    ['blank and empty rows', `${plain.replace('\n2', '\n\n2')},\n,\n`, {}],
  ])('%s', async (_name, text, delimited) => {
    const { names, rows, plan } = await read(text, { acceptKinds: ['json-string'] });
    expect([names, ...rows]).toEqual([
      ['id', 'doc_a', 'doc_b'],
      ['1', '1', 'x;y'],
      ['2', '2', 'é'],
    ]);
    expect(plan.origin.files[0]).toMatchObject({ format: 'csv', delimited });
  });
});

it('tells an empty cell from empty text, and changes no value', async () => {
  expect((await read('a,b,c,d\n,"",007, 5" disk\n')).rows).toEqual([[null, '', '007', ' 5" disk']]);
});

it.each([',', '\t', '|'])('tells them apart in every place of a row that %j separates', async (separator) => {
  const kinds = [
    ['', null],
    ['""', ''],
    [`"x${separator}""${separator}${separator}"`, `x${separator}"${separator}${separator}`],
  ];
  const rows = kinds.flatMap((a) => kinds.flatMap((b) => kinds.map((c) => [a, b, c]))).slice(1);
  const lines = [[...'abc'], ...rows.map((row) => row.map(([written]) => written))].map((row) => row.join(separator));
  expect((await read(lines.join('\r\n'))).rows).toEqual(rows.map((row) => row.map(([, value]) => value)));
});

it('keeps every column of a header with empty or repeated names', async () => {
  const { names, rows, dataset } = await read('a,,a,a_2,__proto__\n1,2,3,4,5\n');
  expect([names, ...rows]).toEqual([['a', 'column2', 'a_3', 'a_2', '__proto__'], [...'12345']]);
  expect(dataset.notes.map(({ code }) => code)).toEqual(['header-renamed']);
});

it.each([
  ['one column', 'name\nSmith; J\nJones\n', ['name'], 2],
  ['a header alone', 'a,b\n', ['a', 'b'], 0],
  ['an index column with no name', ',a\n0,x\n1,y\n', ['column1', 'a'], 2],
  ['a cell of several lines that starts with a quote', 'a,b\n1,"""x""\ny"\n', ['a', 'b'], 1],
  ['decimal commas', 'a;b\n1,5;2,5\n3,5;4,5\n', ['a', 'b'], 2],
  ['more than is read at once', `a,b\n${'1,"x\ny"\n'.repeat(40_000)}`, ['a', 'b'], 40_000],
])('reads %s', async (_name, text, names, count) => {
  const table = await read(text);
  expect([table.names, table.rows.length]).toEqual([names, count]);
});

it('loses no row of a file with no header', async () => {
  const { names, rows, plan } = await read(plain.slice('id,doc\n'.length));
  expect([names, rows.length, plan.origin.files[0].quirks]).toEqual([['column1', 'column2'], 2, ['no-header']]);
  expect((await read('1,pen\n2,ink\n')).dataset.notes.map(({ code }) => code)).toEqual(['header-doubtful']);
});

it('is known by its content when its name says nothing, and JSON is known whatever its name', async () => {
  expect((await read(plain, {}, { name: 'stdin' })).names).toEqual(['id', 'doc']);
  expect((await read('{"a":1,"b":2}\n{"a":3,"b":4}')).names).toEqual(['a', 'b']);
});

it('gives the first rows of a sample, none of them cut', async () => {
  const { rows, dataset } = await read(`a,b\n${'1,"x\ny"\n'.repeat(100_000)}`, {}, { sampleBytes: 1000 });
  expect([dataset.partial, dataset.skipped, new Set(rows.map(String))]).toEqual([true, 0, new Set(['1,x\ny'])]);
});

describe('bad input', () => {
  it.each([
    ['a,b\n1,"x\ny"\n2,3,4\n5,6\n', 'a.csv:4:1: The row has 3 cells, but the header has 2.'],
    ['a,b\n1,2\n3\n', 'a.csv:3:1: The row has 1 cell, but the header has 2.'],
    ['a,b\n1,2\n3,"x\n4,5\n', 'a.csv:3:1: A cell of this row has no closing quote'],
    ['a,b\n1,"x\n2,"y"\n3,z\n', 'a.csv:2:1: A cell of this row has no closing quote'],
    [Buffer.from('a,b\n1,Zoë\n', 'latin1'), 'a.csv:2:5: The byte 0xEB is not UTF-8'],
  ])('%j names its cause and place', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it('is skipped and counted on request', async () => {
    const { rows, dataset } = await read('a,b\n1,2\n3,4,5\n6,7\n', {}, { skipInvalid: true });
    expect([rows.flat(), dataset.skipped, dataset.faults[0].place.line]).toEqual([[...'1267'], 1, 3]);
  });
});
