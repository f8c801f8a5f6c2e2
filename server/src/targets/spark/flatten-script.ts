import { allShapes } from '../../plan/traversal';
import { caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { columnsOf, type Program } from '../../program/program';
import type { Draft } from '../target';
import { pipelineOf } from './frames';
import { tableProperties } from './names';
import { Script } from './script';
import type { Syntax } from './syntax';

/** The bytes of JVM code that Scala needs for a field of a schema and for a column, and the most in one method. */
const FIELD_BYTES = 35;
const COLUMN_BYTES = 20;
const METHOD_BYTES = 65_535;

/** A script that leaves the table in `flat`, or when split, each table in `flat` under its name. */
export function writeFlattenScript(program: Program, syntax: Syntax): Draft {
  const pipeline = pipelineOf(program, false);
  const script = new Script(pipeline, syntax);
  const { speller } = script;
  const caveats = [...pipeline.caveats, ...(syntax.language === 'scala' ? methodCaveats(program) : [])];
  const variables = pipeline.tables.map(({ frame }) => syntax.variable(frame.name));

  const ending = [];
  if (program.split) {
    const entries = pipeline.tables.map(({ name }, index) => syntax.entry(speller.string(name), variables[index]));
    ending.push(syntax.declare('flat', speller.bracket(syntax.dictionary, entries)));
  }
  if (program.form === 'create-table') {
    const saves = pipeline.tables.map(({ relation, columns }, index) =>
      script.chain(`${variables[index]}.write`, [
        ...script.options(tableProperties(columns)),
        `.saveAsTable("${relation}")`,
      ]),
    );
    ending.push(saves.join('\n'));
  } else if (syntax.language === 'python' && !program.fragment) ending.push(showing(program));
  return { text: script.text(ending, program.fragment), caveats };
}

function showing({ split }: Program): string {
  const body = split ? ['for name, table in flat.items():', '    print(name)', '    table.show()'] : ['flat.show()'];
  return ['if __name__ == "__main__":', ...body.map((line) => `    ${line}`)].join('\n');
}

function methodCaveats(program: Program): Caveat[] {
  const bytes = allShapes(program.scan.shape).length * FIELD_BYTES + columnsOf(program).length * COLUMN_BYTES;
  const most = Math.floor(METHOD_BYTES / (FIELD_BYTES + COLUMN_BYTES) / 100) * 100;
  return caveatOn(
    'too-many-columns',
    "Scala's compiler",
    bytes < METHOD_BYTES ? [] : namesOf(program.queries),
    `about ${most}`,
  );
}
