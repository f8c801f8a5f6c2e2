// Translates a U-SQL script to one program for Spark. docs/translate.md lists what it knows.
import { InputError, UsageError } from '../common/errors';
import { formatMebibytes } from '../common/wording';
import { python } from '../targets/spark/python';
import { scala } from '../targets/spark/scala';
import { parseScript } from './parse/parse-script';
import { printProgram } from './program/print';
import { lowerStatement } from './statements';
import { baseName, Translation, type TranslationNote } from './translation';

export type { TranslationNote };

const SYNTAXES = { pyspark: python, 'spark-scala': scala };
export const TRANSLATION_TARGETS = Object.keys(SYNTAXES);

export const MAX_SCRIPT_BYTES = 1024 * 1024;

export interface TranslateOptions {
  target: string;
  /** What the script's paths start from: a folder or a URL. */
  location?: string;
  fileName?: string;
}

export interface TranslatedScript {
  language: 'python' | 'scala';
  text: string;
  /** In the order of the script. With an error among them, the program raises when it is run. */
  notes: TranslationNote[];
}

export function refuseLargeScript(size: number, file: string): void {
  if (size > MAX_SCRIPT_BYTES)
    throw new InputError(`A script may have at most ${formatMebibytes(MAX_SCRIPT_BYTES)}.`, { file });
}

export function translateScript(
  script: string,
  { target, location = '', fileName = 'script.usql' }: TranslateOptions,
): TranslatedScript {
  if (!Object.hasOwn(SYNTAXES, target))
    throw new UsageError(`U-SQL is translated to ${TRANSLATION_TARGETS.join(' or ')}, not to "${target}".`);
  const syntax = SYNTAXES[target as keyof typeof SYNTAXES];
  refuseLargeScript(script.length, fileName);
  const text = script.replace(/^\uFEFF/, '');
  const statements = parseScript(text);
  if (!statements.length) throw new InputError('The script has no statements.', { file: fileName });

  const translation = new Translation(fileName, text);
  statements.forEach((statement, at) => {
    const gap = text.slice(statements[at - 1]?.end ?? 0, statement.start);
    for (const line of commentsIn(gap)) translation.comments.push(line);
    lowerStatement(statement, translation);
  });
  const { steps, settings, notes, newName } = translation;
  const root = location.replaceAll('\\', '/').replace(/\/+$/, '');
  const program = { title: `Translated from ${baseName(fileName)} by Flatwise.`, root, settings, steps };
  return {
    language: syntax.language,
    text: printProgram(program, syntax, newName),
    notes: notes.toSorted((a, b) => a.place.line - b.place.line || a.place.column - b.place.column),
  };
}

/** The lines of the comments between two statements. */
function commentsIn(gap: string): string[] {
  return gap
    .split(/\r\n|\r|\n/)
    .map((line) =>
      line
        .replace(/\*\/\s*$/, '')
        .replace(/^[\s;]*(\/\/+|\/\*+)?/, '')
        .trim(),
    )
    .filter(Boolean);
}
