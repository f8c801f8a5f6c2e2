import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateCode } from '../../../server/src/targets';
import { pythonWith } from '../../support/tools';
import type { Engine } from '../harness';
import { open } from './engines';

/** Renders models as dbt does: hooks a second time, and a source or another model as its table's name. */
const RENDER = `
import json, sys
from jinja2 import StrictUndefined, Template

def statements(name, model):
    hooks = []
    def config(materialized, pre_hook):
        hooks.extend(Template(hook, undefined=StrictUndefined).render() for hook in pre_hook)
        return ""
    query = Template(model, undefined=StrictUndefined).render(config=config, source=lambda _, table: table, ref=str)
    return [*hooks, f"CREATE TABLE {name} USING PARQUET AS\\n{query}"]

def script(models):
    return "\\n;\\n".join(each for name, model in models for each in statements(name, model))

json.dump([script(models) for models in json.load(sys.stdin.buffer)], sys.stdout)
`;

/** A script for each list of models, from real Jinja. */
function scriptsOf(projects: [name: string, model: string][][]): string[] {
  const python = pythonWith('jinja', ['jinja2==3.1.6']);
  return JSON.parse(execFileSync(python, ['-c', RENDER], { input: JSON.stringify(projects), encoding: 'utf8' }));
}

/** The same engine for dbt models. */
export function throughJinja(engine: Engine): Engine {
  const modelsIn = (code: string) =>
    code
      .split('-- models/')
      .slice(1)
      .map((model, index): [string, string] => [`model_${index}`, `-- ${model}`]);
  return {
    ...engine,
    run(jobs) {
      const scripts = scriptsOf(jobs.map(({ code }) => modelsIn(code)));
      return engine.run(jobs.map((job, index) => ({ ...job, code: scripts[index] })));
    },
  };
}

export function testDbtProject(spark): void {
  const today = '{"id":1,"ID":"x","lines":[{"n":1},{"n":2}]}\n';
  test.each(['file', 'column'])('a dbt project reads a %s through its base model, and reports drift', async (from) => {
    const path = join(spark.folder, 'project.jsonl');
    writeFileSync(path, `${today}{"id":2,"lines":[{"n":3,"gift":true}]}\n`);
    const { plan } = await (await open(path, today)).flatten({ split: true, keys: { $: '$.id' } });
    const location = from === 'column' ? 'landing.events.value' : undefined;
    const { files } = generateCode(plan, 'spark-sql', { form: 'dbt', from, location });
    const models = files.filter((file) => file.path.endsWith('.sql'));
    const [code] = scriptsOf([models.map((file) => [file.path.replace('.sql', ''), file.text])]);
    const before = `spark.read.text(${JSON.stringify(path)}).createTempView("events")`;
    const [outcome] = await spark.run([{ language: 'sql', code, before, tables: ['records', 'lines', 'drift'] }]);
    expect(outcome.error, code).toBeUndefined();
    expect(outcome.tables.map(({ rows }) => rows.map(String).sort())).toEqual([
      ['1,x', '2,'],
      ['1,0,1', '1,1,2', '2,0,3'],
      ['$.lines[*].gift,new key,1'],
    ]);
  });
}
