// The files of a folder of dbt models, which are the same for every engine but for their queries.
import { TEXT } from '../common/data-type';
import { textOfName, type Program, type Query } from '../program/program';
import type { DbtQueries, GeneratedCode, Target } from './target';
import { withoutMarks } from './text/blanks';
import { comment } from './text/comments';
import { asDbtModel, jinjaString } from './text/jinja';
import { indent } from './text/layout';
import { headingOf } from './text/statements';

export interface Project {
  program: Program;
  queries: DbtQueries;
  /** The drift check's query, where there is anything to check. */
  driftCheck?: DbtQueries;
  /** Comments for the top of the base model. */
  heading: string;
}

/** A file source has no table, so this one stands for it in dbt's graph. */
const FILES_SOURCE = 'files';

export function projectFiles(
  target: Target,
  { program, queries, driftCheck, heading }: Project,
): GeneratedCode['files'] {
  const base = program.dbt!.base!;
  const { source } = program.scan;
  const isTable = source.from === 'column';
  const names = isTable
    ? [target.profile.schemaExample ?? 'my_source', ...source.table.map(textOfName)]
    : [FILES_SOURCE, base];
  const lineage =
    source.from === 'file' ? `-- depends_on: {{ source('${FILES_SOURCE}', ${jinjaString(base)}) }}\n` : '';
  const drift = base.replace(/_base(_\d+)?$/, '_drift$1');
  const model = (name: string, ...lines: string[]): { path: string; text: string } => {
    return { path: `${name}.sql`, text: `${withoutMarks(lines.filter(Boolean).join('\n'))}\n` };
  };

  const tests = new Tests(queries.identifier, target.flatten!.typeName(TEXT));
  const described = [
    `- name: ${base}\n  description: One row for each record.`,
    ...program.queries.map((query) => tests.describe(query)),
    ...(driftCheck ? [driftTest(drift)] : []),
  ];
  return [
    model(base, heading, lineage + (queries.config ?? '') + asDbtModel(queries.base!)),
    ...program.queries.map((query, nth) => model(query.relation, headingOf(query), asDbtModel(queries.selects[nth]))),
    ...(driftCheck
      ? [model(drift, comment('sql', DRIFT), (driftCheck.config ?? '') + asDbtModel(driftCheck.selects[0]))]
      : []),
    ...(isTable || lineage
      ? [{ path: 'sources.yml', text: sourcesFile(names, isTable ? source.table.length : 0) }]
      : []),
    { path: 'schema.yml', text: `version: 2\n\nmodels:\n${indent(described.join('\n\n'))}\n` },
  ];
}

const DRIFT = 'All that the models would lose or refuse. Its test fails unless it has no rows.';

function sourcesFile(names: string[], given: number): string {
  const [table, schema, database] = names.toReversed();
  const lines = [
    `name: ${yaml(schema)}`,
    ...(given > 2 ? [`database: ${yaml(database)}`] : []),
    'tables:',
    `  - name: ${yaml(table)}`,
  ];
  return `version: 2\n\nsources:\n  - ${lines.join('\n    ')}\n`;
}

function driftTest(name: string): string {
  const test = [
    '- name: problem',
    '  data_tests:',
    '    - accepted_values:',
    '        arguments:',
    '          values: [no problem]',
  ];
  return `- name: ${name}\n  description: ${DRIFT}\n  columns:\n${indent(test.join('\n'), 4)}`;
}

/** dbt's own tests of a table's key and link. Several columns are tested as one text. */
class Tests {
  constructor(
    private readonly identifier: (name: string) => string,
    private readonly textType: string,
  ) {}

  describe({ relation, meaning, key, parent }: Query): string {
    const test = (name: string, values: Record<string, string>): string =>
      `- ${name}:\n    arguments:\n${indent(
        Object.entries(values)
          .map(([word, value]) => `${word}: ${value}`)
          .join('\n'),
        6,
      )}`;
    const tests = [
      ...key.map((name) => test('not_null', { column_name: unrendered(this.column([name])) })),
      ...(key.length ? [test('unique', { column_name: unrendered(this.column(key)) })] : []),
    ];
    if (parent) {
      const link = {
        column_name: unrendered(this.column(parent.columns)),
        to: `ref('${parent.relation}')`,
        field: yaml(this.column(parent.parentColumns)),
      };
      tests.push(test('relationships', link));
    }
    const about = `- name: ${yaml(relation)}\n  description: ${yaml(`${meaning[0].toUpperCase()}${meaning.slice(1)}.`)}`;
    return tests.length ? `${about}\n  data_tests:\n${indent(tests.join('\n'), 4)}` : about;
  }

  private column(names: string[]): string {
    const [first, ...more] = names.map(this.identifier);
    const texts = [first, ...more].map((name) => `CAST(${name} AS ${this.textType})`);
    return more.length ? `concat(${texts.join(", '|', ")})` : first;
  }
}

/** dbt renders these files with Jinja too, all but a test's `column_name`. */
function yaml(text: string): string {
  return unrendered(asDbtModel(text));
}

function unrendered(text: string): string {
  const isPlain = /^[A-Za-z_][\w .]*$/.test(text) && !/^(y|n|yes|no|on|off|true|false|null)$|\s$/i.test(text);
  return isPlain ? text : JSON.stringify(text);
}
