// What the built-in extractors and outputters, and the sample library's JsonExtractor, are given.
import type { Range } from '../reading';
import { refuse } from './cursor';
import { dottedName, leftmost, type Node, type Operator } from './syntax';

export type Constant = string | number | boolean | null;

export interface Parameter extends Range {
  name: string;
  /** For `encoding`, Java's name for it. */
  value: string;
}

const COMMON = ['delimiter', 'encoding', 'escapeCharacter', 'nullEscape', 'quoting', 'rowDelimiter', 'charFormat'];
const PARAMETERS = {
  Extractors: [...COMMON, 'silent', 'skipFirstNRows'],
  Outputters: [...COMMON, 'dateTimeFormat', 'outputHeader'],
};
const DELIMITERS: Record<string, string> = { Csv: ',', Tsv: '\t', Text: ',' };

/** By their names in `Encoding`, and by the names and numbers that `GetEncoding` takes. */
const ENCODINGS: [RegExp, string][] = [
  [/^(utf-?8|65001)$/i, 'UTF-8'],
  [/^((us-)?ascii|20127)$/i, 'US-ASCII'],
  [/^(unicode|utf-16(le)?|1200)$/i, 'UTF-16LE'],
  [/^(BigEndianUnicode|utf-16be|1201)$/i, 'UTF-16BE'],
  [/^(utf-?32|12000)$/i, 'UTF-32LE'],
  [/^(iso-8859-1|latin1|28591)$/i, 'ISO-8859-1'],
  [/^(?:windows-)?(125[0-8])$/i, 'windows-$1'],
];

/** The dates that U-SQL reads, ISO's and those of the US, as one pattern of Java's with optional sections. */
export const DATE_PATTERN =
  "[yyyy-M-d][yyyy/M/d][M/d/yyyy][M-d-yyyy][d MMM yyyy][MMM d, yyyy][MMMM d, yyyy]['T'][ ][h:m[:s][.SSSSSSSSS] a][H:m[:s][.SSSSSSSSS]][ ][XXX]";

export function isWide(encoding: string): boolean {
  return /^UTF-(16|32)/.test(encoding);
}

/** The default delimiter of a built-in operator for text, and undefined for any other. */
export function delimiterOf({ name }: Operator, family: keyof typeof PARAMETERS): string | undefined {
  return DELIMITERS[new RegExp(`^${family}\\.(Csv|Tsv|Text)$`).exec(name)?.[1] ?? ''];
}

/** Whether a name is that of a class or method of the JSON sample library, with or without its namespace. */
export function inJsonLibrary(written: string, name: string): boolean {
  return written.replace(/^(?:(?:(?:(?:Microsoft\.)?Analytics\.)?Samples\.)?Formats\.)?Json\./, '') === name;
}

/** The parameters that are given and not null. `evaluate` gives undefined for what is not a constant. */
export function parametersOf(
  { args }: Operator,
  family: keyof typeof PARAMETERS,
  evaluate: (node: Node) => Constant | undefined,
): Parameter[] {
  return args.flatMap(({ name: given, value: node }, index) => {
    const name = given?.name ?? (index === 0 ? 'delimiter' : refuse("Expected a parameter's name.", node));
    if (!PARAMETERS[family].includes(name)) {
      refuse(`The built-in ${family.toLowerCase()} have no parameter "${name}".`, given);
    }
    if (node.kind === 'word' && node.value === null) return [];
    const value = name === 'encoding' ? encodingOf(node, evaluate) : evaluate(node);
    if (value === undefined) refuse(`Write the value of ${name} as a literal.`, node);
    if (value === '' && name !== 'nullEscape') refuse(`The value of ${name} is empty.`, node);
    return value === null ? [] : [{ name, value: String(value), start: node.start, end: node.end }];
  });
}

function encodingOf(node: Node, evaluate: (node: Node) => Constant | undefined): string {
  const isCall = node.kind === 'call' && dottedName(node.callee)?.endsWith('Encoding.GetEncoding') && node.args.length;
  const written = (isCall ? evaluate(node.args[0].value) : dottedName(node))?.toString() ?? 'that is computed here';
  const name = written.replace(/^.*\bEncoding\./, '');
  const [pattern, javaName] =
    ENCODINGS.find(([pattern]) => pattern.test(name)) ??
    refuse(`Spark cannot read the encoding ${written}. Convert the files to UTF-8.`, leftmost(node));
  return name.replace(pattern, javaName);
}

/** A key, a position, or all the elements or members. */
export type JsonStep = { key: string } | { index: number } | { all: 'elements' | 'members' };

const MOST_STEPS = 50;

/** The steps of a JSONPath as Json.NET reads it. */
export function jsonSteps(path: string, at?: Range): JsonStep[] {
  const steps: JsonStep[] = [];
  const step = /(?:^|\.)([^.[\]()\s]+)|\.?\[(?:(\*)|(\d{1,9})|'([^'\\]*)')\]/y;
  const rest = path.trim().replace(/^\$(?=$|[.[])/, '');
  while (step.lastIndex < rest.length) {
    const [, name, all, index, quoted] =
      step.exec(rest) ??
      refuse(
        `The JSONPath "${path}" has more than keys, positions and *. In Spark, use from_json, explode and filter.`,
        at,
      );
    if (steps.length === MOST_STEPS) refuse(`A JSONPath may have at most ${MOST_STEPS} steps.`, at);
    if (all || name === '*') steps.push({ all: all ? 'elements' : 'members' });
    else steps.push(index ? { index: Number(index) } : { key: name ?? quoted });
  }
  return steps;
}

/** The steps of JsonExtractor's `rowpath`. */
export function rowPathOf({ args }: Operator, evaluate: (node: Node) => Constant | undefined): JsonStep[] {
  if (args.length > 1) refuse("Of JsonExtractor's parameters, only the row path is translated.", args[1].value);
  const path = args.length ? evaluate(args[0].value) : null;
  if (path === undefined) refuse('Write the row path as a literal.', args[0].value);
  return jsonSteps(String(path ?? ''), args[0]?.value);
}

/** A place in a file set's pattern: `{*}`, `{column}` or `{column:format}`. */
export const FILE_SET_PLACE = /\{([^{}:]*)(?::([^{}]*))?\}/g;
