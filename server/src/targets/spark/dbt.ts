import { asDbtModel } from '../text/jinja';
import { indent } from '../text/layout';

/** A model for each query. The statements of `setup` run before each, in the same session. */
export function dbtModels(names: string[], queries: string[], setup: string[]): string {
  // dbt renders a hook a second time. A view could not outlive the temporary view that a hook makes.
  const hooks = setup.map((statement) => `"${asDbtModel(statement).replace(/[\\"]/g, '\\$&')}"`);
  const settings = `materialized='table',\npre_hook=[\n${indent(hooks.join(',\n'))}\n]`;
  const config = setup.length ? `{{ config(\n${indent(settings)}\n) }}\n\n` : '';
  return queries.map((query, index) => `-- models/${names[index]}.sql\n${config}${asDbtModel(query)}`).join('\n\n');
}
