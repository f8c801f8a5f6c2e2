// The checks of the language model tools, for the extension-host suite.
import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lm, workspace } from 'vscode';

const inFolder = (name) => join(workspace.workspaceFolders[0].uri.fsPath, name);

async function call(name, input) {
  const { content } = await lm.invokeTool(`flatwise_${name}`, { input, toolInvocationToken: undefined });
  return content.map(({ value }) => value);
}

export const toolChecks = {
  async 'an agent describes a file, reads its rows, gets its code and checks it'() {
    writeFileSync(inFolder('agent.jsonl'), '{"id": 9007199254740993, "tags": [{"t": "a"}, {"t": "b"}]}\n{"id": 2}\n');
    const paths = ['agent.jsonl'];
    assert.equal(JSON.parse((await call('describe', { paths }))[0]).records, 2);
    const [rows] = await call('rows', { paths, recipe: { where: ['$.tags[*].t == "b"'] } });
    assert.deepEqual(JSON.parse(rows).rows, [['9007199254740993', 'b']]);
    assert.match((await call('code', { paths, target: 'pyspark' }))[1], /explode_outer/);
    const [verdict] = await call('check', { paths, recipe: { fields: { '$.id': 'boolean' } } });
    assert.equal(JSON.parse(verdict).passed, false);
  },

  async 'an agent reads nothing outside the workspace'() {
    writeFileSync(inFolder('../outside.json'), '{"a": 1}');
    symlinkSync(inFolder('..'), inFolder('above'), 'junction');
    for (const path of ['../outside.json', 'above/outside.json'])
      await assert.rejects(call('rows', { paths: [path] }), /outside the folders that may be read/);
  },
};
