import { asDbtModel, jinja } from '../text/jinja';
import { indent } from '../text/layout';
import type { SessionSetting } from './pipeline';

/** A model for each query. */
export function dbtModels(names: string[], queries: string[], setup: string[]): string {
  const config = setup.length ? `${dbtConfig(setup)}\n` : '';
  return queries.map((query, index) => `-- models/${names[index]}.sql\n${config}${asDbtModel(query)}`).join('\n\n');
}

/** Has the statements run before a model, in the same session. */
export function dbtConfig(setup: string[]): string | undefined {
  // dbt renders a hook a second time. A view could not outlive the temporary view that a hook makes.
  const hooks = setup.map((statement) => `"${asDbtModel(statement).replace(/[\\"]/g, '\\$&')}"`);
  const settings = `materialized='table',\npre_hook=[\n${indent(hooks.join(',\n'))}\n]`;
  return setup.length ? `{{ config(\n${indent(settings)}\n) }}\n` : undefined;
}

/** For a model that reads the base model, and so needs nothing but the settings. */
export function withHooks(settings: SessionSetting[], query: string): string {
  const hooks = settings.map(({ key, value }) => `"SET ${key} = ${value}"`);
  return hooks.length ? `${jinja(`config(materialized='table', pre_hook=[${hooks.join(', ')}])`)}\n${query}` : query;
}
