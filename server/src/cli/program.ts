import { Command, Option } from 'commander';
import { createRequire } from 'node:module';
import { version } from '../../../package.json';
import { DRIFT_POLICIES, EXPORT_FORMATS, SCHEMA_FORMATS, targets, type Target } from '../api';
import { codeCommand, nestCommand } from './code-commands';
import { checkCommand, cleanCommand, recipeCommand, schemaCommand } from './data-commands';
import { addPlanFlags, addReadFlags, wholeNumber } from './flags';
import { addMcpCommand } from './mcp-command';
import { tableCommand } from './table-command';
import type { Terminal } from './terminal';
import { addTranslateCommand } from './translate-command';

const EXAMPLES = {
  schema: ['schema events.jsonl', 'schema events.jsonl --format spark-ddl'],
  table: [
    'table orders.json',
    "table orders.json --explode '$.OrderDetails' --index --out lines.csv",
    'table orders.json --split --format parquet --out tables',
  ],
  code: ['code orders.json --target tsql --from column --location dbo.Raw.doc', 'code orders.json --target pyspark'],
  nest: ['nest orders.json --target tsql', 'nest orders.json --target pyspark --from jdbc --to cosmos'],
  recipe: ['recipe orders.json --auto --names short --out orders.flatwise.json'],
  check: ['check orders.json --recipe orders.flatwise.json'],
  clean: ['clean orders.json --out orders.jsonl'],
};

const examples = (lines: string[]): string => `\nExamples:\n${lines.map((line) => `  flatwise ${line}`).join('\n')}`;

function choice(flag: string, description: string, values: readonly string[]): Option {
  return new Option(flag, description).choices([...new Set(values)]);
}

export function createProgram(terminal: Terminal): Command {
  const program = new Command('flatwise')
    .description('Flatten nested JSON and Parquet to tables, and write the SQL or Spark code that does the same.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the options.')
    .addHelpText('after', examples([EXAMPLES.schema[0], ...EXAMPLES.table, EXAMPLES.code[1]]));

  const command = <Flags>(
    name: keyof typeof EXAMPLES,
    summary: string,
    run: (paths: string[], flags: Flags, terminal: Terminal) => Promise<void>,
  ): Command =>
    program
      .command(name)
      .description(summary)
      .addHelpText('after', examples(EXAMPLES[name]))
      .action((paths: string[], flags: Flags) => run(paths, flags, terminal));

  addReadFlags(
    command('schema', 'print the schema of every record', schemaCommand).addOption(
      choice('--format <format>', 'how to write it', SCHEMA_FORMATS).default('tree'),
    ),
  );
  addPlanFlags(
    command('table', 'print or save the flat table', tableCommand)
      .addOption(
        choice(
          '--format <format>',
          "default: table, or as --out's name says",
          EXPORT_FORMATS.map(({ id }) => id),
        ),
      )
      .option('--out <path>', 'a file, compressed if its name ends in .gz; or with --split a folder')
      .option('--limit <rows>', 'write at most this many rows', wholeNumber(0))
      .option('--raw', 'do not guard CSV and TSV text that a spreadsheet would run as a formula')
      .option('--bom', 'start CSV or TSV with a byte-order mark, by which Excel knows UTF-8'),
  );
  addPlanFlags(addCodeFlags(command('code', 'write the code that flattens the data on an engine', codeCommand)));
  addPlanFlags(addNestFlags(command('nest', 'write the code that builds such documents from tables', nestCommand)));
  addPlanFlags(
    command('recipe', 'save the plan flags as a recipe', recipeCommand).option('--out <file>', 'where to save it'),
  );
  addReadFlags(
    command('check', 'fail if new data would break or lose something under a recipe', checkCommand)
      .requiredOption('--recipe <file>', 'the saved recipe')
      .addOption(choice('--format <format>', 'how to write the verdict', ['text', 'json']).default('text')),
  );
  addReadFlags(
    command('clean', 'rewrite the records as strict JSON Lines in UTF-8', cleanCommand).option(
      '--out <file>',
      'where to save them',
    ),
  );
  addTranslateCommand(program, terminal);
  addMcpCommand(program);
  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output, as it always does')
    .option('--clientProcessId <id>', 'end when this process ends')
    .action(serveLanguageClient);
  return program;
}

/** The server is the extension's own bundle, so that other commands do not wait for it to load. */
function serveLanguageClient(): void {
  if (!process.argv.includes('--stdio')) process.argv.push('--stdio');
  createRequire(__filename)('./server.js');
}

function addTargetFlags(command: Command, job: 'flatten' | 'nest'): Command {
  const able: Target[] = targets.filter((target) => target[job]);
  return command
    .addOption(
      choice(
        '--target <target>',
        'the engine',
        able.map(({ id }) => id),
      ).makeOptionMandatory(),
    )
    .addOption(
      choice(
        '--from <source>',
        'where the code reads; each target has some',
        able.flatMap((target) => target[job]!.sources),
      ),
    );
}

function addCodeFlags(command: Command): Command {
  return addTargetFlags(command, 'flatten')
    .option('--location <text>', 'the path or URL, table.column, variable, or database.container')
    .addOption(
      choice(
        '--form <form>',
        'what to wrap the query in',
        targets.flatMap((target) => target.flatten?.forms ?? []),
      ),
    )
    .addOption(
      choice(
        '--on-drift <policy>',
        'what the code does with a value that no longer fits (default: fail)',
        DRIFT_POLICIES,
      ),
    )
    .option(
      '--keep-column <name...>',
      "with --from column: the source table's columns to carry, and to key split tables by",
    )
    .option('--tight', 'size text columns to the data')
    .option('--out <path>', 'a file, or for dbt a folder of models');
}

function addNestFlags(command: Command): Command {
  return addTargetFlags(command, 'nest')
    .addOption(choice('--to <destination>', 'where the documents go', ['json', 'cosmos']))
    .option('--location <text>', 'the path, or database.container, to write to')
    .option('--clean-up', 'delete what was staged on the way')
    .option('--out <file>', 'where to save the code');
}
