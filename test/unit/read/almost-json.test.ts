import { describe, expect, it } from 'vitest';
import { cleanRecords } from '../../../server/src/api';
import { flatten } from '../../support/flatten';

async function cleaned(text, options) {
  let lines = '';
  const { dataset } = await flatten(text, {}, options);
  await cleanRecords(dataset, { write: async (bytes) => void (lines += Buffer.from(bytes)) });
  return lines.trimEnd();
}

describe('log lines', () => {
  it.each([
    '2026-02-01 10:00:00,120 INFO',
    '[2026-02-01T10:00:00Z] [web.1]:',
    '1769940000',
    'Feb  1 10:00:00 host app[7]: {main} "GET /"',
    'data:',
  ])('keep the prefix %s', async (prefix) => {
    const text = `${prefix} {"n":9007199254740993}\r\n\r\n${prefix}\t{}\r\n`;
    for (const name of ['app.log', 'stdin']) {
      expect((await flatten(text, { acceptKinds: ['all'] }, { name })).rows).toEqual([
        [prefix, '9007199254740993'],
        [prefix, null],
      ]);
    }
  });

  it('may lack a prefix, or have a key of its name', async () => {
    expect(await cleaned('a {"log_prefix":1}\n{"n":2}\nb {"n":3}')).toBe(
      '{"log_prefix_":"a","log_prefix":1}\n{"n":2}\n{"log_prefix_":"b","n":3}',
    );
  });

  it('take nothing from a line that is broken or has no JSON', async () => {
    const text = 'a {"n":1}\nstarted\nb {"n":2,"in":{"n":7}\nc {"all":[{"n":8}\nd {"n":3}\n';
    await expect(flatten(text)).rejects.toThrow('data.json:2:1: This log line has no JSON object.');
    const { rows, dataset } = await flatten(text, {}, { skipInvalid: true });
    expect([rows.flat(), dataset.faults.map(({ place }) => place.line)]).toEqual([[...'a1d3'], [2, 3, 4]]);
  });

  it('say so when text follows the JSON', async () => {
    await expect(flatten('a {"n":1} in 3 ms', {}, { name: 'a.log' })).rejects.toThrow('or text follows it');
  });

  it('are not one stray line among JSON Lines', async () => {
    await expect(flatten('oops {"n":1}\n{"n":2}\n{"n":3}')).rejects.toThrow('data.json:1:1: Expected a value');
  });
});

describe("Python's printed values", () => {
  it.each([
    [
      String.raw`{'a': 'True (None) "x"', u'b': "it's\n\xe9\U0001f600\\n"}`,
      String.raw`{"a":"True (None) \"x\"","b":"it's\né😀\\n"}`,
    ],
    [
      "[{'t': (1,), 'n': -1e-07, 7: None, False: 12345678901234567890}]",
      '{"t":[1],"n":-1e-07,"7":null,"false":12345678901234567890}',
    ],
    ["{'p': Decimal('1.10'), 'x': [nan, -inf], 'id': UUID('0-a')}", '{"p":1.10,"x":["NaN","-Infinity"],"id":"0-a"}'],
    [
      "{'d': datetime.date(2026, 2, 1), 't': datetime.datetime(2026, 2, 1, 9, 5)}",
      '{"d":"2026-02-01","t":"2026-02-01T09:05:00"}',
    ],
    [
      "{'t': datetime.datetime(2026, 2, 1, 9, 5, 0, 120, tzinfo=datetime.timezone(datetime.timedelta(days=-1, seconds=68400)))}",
      '{"t":"2026-02-01T09:05:00.000120-05:00"}',
    ],
    ["{'long': 'one '\n         'two',\n 'list': ['a',\n          'b']}", '{"long":"one two","list":["a","b"]}'],
  ])('%s', async (text, json) => {
    expect(await cleaned(text)).toBe(json);
  });

  it('names the line of what it does not know', async () => {
    await expect(flatten("{'a': 1}\n{'a': <object at 0x1>}")).rejects.toThrow('data.json:2:7: Expected a value');
  });
});
