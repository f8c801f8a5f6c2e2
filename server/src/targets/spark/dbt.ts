import { blank } from '../text/blanks';
import { asDbtModel, jinja, jinjaString } from '../text/jinja';
import { indent } from '../text/layout';
import type { Fill } from './program';

/** A table as one of dbt's sources. The last two parts of its name are the source's and the table's. */
export function dbtSource(table: Fill): string {
  const parts = typeof table === 'string' ? (table.match(/`(?:[^`]|``)*`|[^.`]+/g) ?? []) : [];
  const [name, source] = parts.reverse().map((part) => jinjaString(part.replace(/^`|`$/g, '').replaceAll('``', '`')));
  return jinja(`source(${source ?? `'${blank('my_source')}'`}, ${name ?? `'${blank('my_table')}'`})`);
}

/** A model for each query. The statements of `setup` run before each, in the same session. */
export function dbtModels(names: string[], queries: string[], setup: string[]): string {
  // dbt renders a hook a second time. A view could not outlive the temporary view that a hook makes.
  const hooks = setup.map((statement) => `"${asDbtModel(statement).replace(/[\\"]/g, '\\$&')}"`);
  const settings = `materialized='table',\npre_hook=[\n${indent(hooks.join(',\n'))}\n]`;
  const config = setup.length ? `{{ config(\n${indent(settings)}\n) }}\n\n` : '';
  return queries.map((query, index) => `-- models/${names[index]}.sql\n${config}${asDbtModel(query)}`).join('\n\n');
}
