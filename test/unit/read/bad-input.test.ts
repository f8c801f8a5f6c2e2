import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { MAX_DEPTH } from '../../../server/src/common/limits';
import { caseBytes, flatten, tinyChunks } from '../../support/flatten';

describe('bad input names its cause and place', () => {
  it.each([
    ['', ':1:1: The file is empty.'],
    [' \n// nothing\n', ':1:1: The file is empty but for'],
    ['id,name\n1,pen\n', ':1:1: This looks like CSV'],
    ['"id";"name"\n1;pen\n', ':1:1: This looks like CSV'],
    ['```json\n{}\n```\n', ':1:1: This looks like Markdown with a code fence'],
    ['<html></html>', ':1:1: This looks like XML or HTML'],
    ['{"a":1}\r\n{"é😀":tru}', ':2:8: Expected a value, found "tru".'],
    ['{"a":1,\'b\':2}', ':1:8: Expected a key in double quotes, found "\'". JSON strings take double quotes'],
    ['{"a":None}', ':1:6: Expected a value, found "None". JSON spells these'],
    ['{"a" 1}', ':1:6: Expected ":"'],
    ['[1 2]', ':1:4: Expected "," or "]"'],
    ['{"a":007}', ':1:6: A number cannot have a leading zero.'],
    ['{"a":1.}', ':1:8: Expected a digit'],
    ['{"a":"C:\\data"}', ':1:9: \\d is not a JSON escape.'],
    ['{"a":"x\n"}', ':1:8: The string has no closing quote'],
    ['[{"a":1},{"a":', ':1:15: The text ends before the value does'],
    ['[{"a":1}', ':1:9: The text ends before the value does'],
    ['{"a":1}\n{"a":[2,\n{"a":3}\n{"a":4}', ':2:9: The record is cut off'],
    ['[1] oops', ':1:5: Expected a value, found "oops".'],
  ])('%j', async (text, message) => {
    await expect(flatten(text)).rejects.toThrow(`data.json${message}`);
  });

  it('a truncated gzip file', async () => {
    const bytes = gzipSync(caseBytes('Orders.json'));
    await expect(flatten(bytes.subarray(0, -20))).rejects.toThrow('data.json: The gzip data is cut off or damaged.');
  });

  it('another compression', async () => {
    await expect(flatten(Uint8Array.of(0xfd, 0x37, 0x7a, 0x58, 0))).rejects.toThrow('compressed with xz');
  });
});

describe('going on after a broken place', () => {
  it.each([
    ['a line', '{"a":1}\n{"a":oops}\n{"a":3}', ['1', '3'], 1],
    ['a line that is cut off', '{"a":1}\n{"a":\n{"a":3}\n{"a":4}', ['1', '3', '4'], 1],
    ['the first and last lines', '{"a":\n{"a":2}\n{"a":3}\n{"a', ['2', '3'], 2],
    ['lines of text, each counted', 'starting\nready\n{"a":1}\ndone', ['1'], 3],
    ['a line that starts with a number', '{"a":1}\n200 OK\n2026-02-01 done\n{"a":2}', ['1', '2'], 2],
    ['a line that lost its start', '{"a":1}\n"b": {"a":7}}\n{"a":2}', ['1', '2'], 1],
    ['a line that closes early', '{"a":1}\n{"a":7},"b":8}\n{"a":2}', ['1', '2'], 1],
    ['a line with text after its record', '{"a":7} oops\n{"a":1}', ['1'], 1],
    ['a first line with a tag', '[INFO] started\n{"a":1}\n{"a":2}', ['1', '2'], 1],
    ['a line of text above an indented record', 'started\n  {"a":1}\n{"a":2}', ['1', '2'], 1],
    ['a line among arrays', '[1,oops]\n[2]\n200 OK\n[3]', ['[2]', '[3]'], 2],
    ['the last of several records on a line', '{"a":1}{"a":2}{"a":\n{"a":3}\n{"a":4}', ['1', '2', '3', '4'], 1],
    ['text after a lone document', '{"a":1};\n', ['1'], 1],
    ['an element on one line', '[{"a":1},{"a":[,]},{"a":3}]', ['1', '3'], 1],
    ['an element on its own line', '[\n{"a":1},\n{"a":"x},\n{"a":3}\n]', ['1', '3'], 1],
    ['a pretty element', '[\n  {\n    "a": 1\n  },\n  {\n    "a": \n  },\n  {\n    "a": 3\n  }\n]', ['1', '3'], 1],
    ['a pretty record', '{\n  "a": 1\n}\n{\n  "a": \n}\n{\n  "a": 3\n}', ['1', '3'], 1],
    ['a missing comma', '[{"a":1} {"a":2}]', ['1', '2'], 1],
    ['an array that is cut off', '[{"a":1},{"a":2},{"a', ['1', '2'], 1],
    ['a member of a lone document', '{\n  "a": 1,\n  "b": ,\n  "c": 3\n}', ['1', '3'], 1],
    ['an element in an envelope', '{"d":[{"a":1},{"a":?},{"a":3}],"n":9}', ['1', '9', '3', '9'], 1],
  ])('%s', async (_name, text, cells, skipped) => {
    const { rows, dataset, plan } = await flatten(text, {}, { skipInvalid: true });
    expect(rows.flat()).toEqual(cells);
    expect([dataset.skipped, dataset.faults.length]).toEqual([skipped, skipped]);
    expect(plan.origin.files[0].quirks).toContain('invalid-records');
  });

  it('takes nothing from a broken line, wherever the chunks are cut', async () => {
    const text = '{"a":1}\n200 404 OK\n{"a":2}\n{"a":7} oops\n{"a":3}\n';
    for (let size = 16; size < text.length; size++) {
      const { rows, dataset } = await flatten(text, {}, { skipInvalid: true, ...tinyChunks(size) });
      expect([rows.flat(), dataset.skipped], `chunks of ${size}`).toEqual([['1', '2', '3'], 2]);
    }
  });

  it.each(['telemetry.json', 'Orders.json'])('gives a table at every keystroke of %s', async (name) => {
    const text = caseBytes(name).toString().trim();
    for (let end = 1; end < text.length; end++) {
      const { dataset, names } = await flatten(text.slice(0, end), {}, { skipInvalid: true });
      expect(dataset.skipped, text.slice(0, end)).toBe(1);
      expect(names[0]).toMatch(end > 60 ? /^(id|OrderId)$/ : /./);
    }
  });
});

describe('limits', () => {
  const nested = (depth) => '{"a":'.repeat(depth) + '1' + '}'.repeat(depth);

  it('reads the deepest nesting allowed, and refuses one level more', async () => {
    expect((await flatten(nested(MAX_DEPTH))).rows).toEqual([['1']]);
    await expect(flatten(nested(MAX_DEPTH + 1))).rejects.toThrow(/:1:2561: .*limit of 512 levels/);
    await expect(flatten('['.repeat(1e6))).rejects.toThrow('limit of 512 levels');
  });

  it('refuses a product of arrays that is too large', async () => {
    const list = Array.from({ length: 300 }, (_, nth) => nth);
    await expect(flatten([{ a: list, b: list, c: list }], { explode: ['$.a', '$.b', '$.c'] })).rejects.toThrow(
      'record 1 gives 27,000,000 rows, above the limit of 10,000,000',
    );
  });
});
