import { Option, type Command } from 'commander';
import { InputError, translateFile, TRANSLATION_TARGETS } from '../api';
import { describePlace } from '../common/errors';
import { plural } from '../common/wording';
import { nodeHost } from '../host';
import type { Terminal } from './terminal';

interface TranslateFlags {
  target: string;
  location?: string;
  out?: string;
}

export function addTranslateCommand(program: Command, terminal: Terminal): void {
  program
    .command('translate')
    .description('translate a U-SQL script to one program for Spark')
    .argument('<script>', 'a .usql file, or - for standard input')
    .addOption(new Option('--target <target>', 'the language').choices(TRANSLATION_TARGETS).makeOptionMandatory())
    .option('--location <root>', "the folder or URL that the script's paths start from")
    .option('--out <file>', 'where to save the program')
    .addHelpText(
      'after',
      '\nExamples:\n  flatwise translate daily.usql --target pyspark --location /mnt/lake --out daily.py',
    )
    .action((path: string, flags: TranslateFlags) => translateCommand(path, flags, terminal));
}

async function translateCommand(path: string, flags: TranslateFlags, terminal: Terminal): Promise<void> {
  const { text, notes } = await translateFile(path, flags, nodeHost());
  if (flags.out === undefined) await terminal.print(text);
  else terminal.say('wrote', flags.out);
  for (const { severity, message, place } of notes) terminal.say(severity, `${describePlace(place)}: ${message}`);
  const errors = notes.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) throw new InputError(`The program has ${plural(errors, 'placeholder')}, and raises at the first.`);
}
