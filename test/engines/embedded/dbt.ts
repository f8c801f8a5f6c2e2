import type { Engine } from '../harness';

/** Renders the only two Jinja expressions that a model may hold. Any other tag is the user's text gone astray. */
function render(model: string): string {
  return model.replace(/\{\{ '\{' \}\}|\{\{ source\('my_source', 'my_table'\) \}\}|\{[{%#]/g, (tag) => {
    if (tag.length === 2) throw new Error(`The model has a Jinja tag:\n${model}`);
    return tag.includes('source') ? 'my_table' : '{';
  });
}

/** The engine, running each dbt model as dbt does: rendered, and within another statement. */
export function throughDbt(engine: Engine): Engine {
  const script = (code) =>
    code
      .split(/\n\n/)
      .filter((part) => part.split('\n').some((line) => !line.startsWith('--')))
      .map((model) => `SELECT * FROM (\n${render(model)}\n) AS model;`)
      .join('\n');
  return { ...engine, run: (jobs) => engine.run(jobs.map((job) => ({ ...job, code: script(job.code) }))) };
}
