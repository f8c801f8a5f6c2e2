import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Recipe } from '../api';
import { LAYOUTS, SUGGESTION_KINDS } from '../api/recipes';

export interface ReadFlags {
  skipInvalid?: boolean;
  encoding?: string;
  threads?: number;
  asData?: boolean;
}

/** Flags that replace the recipe's key of the same name. */
const REPLACING = [
  'root',
  'focus',
  'inner',
  'index',
  'split',
  'auto',
  'names',
  'separator',
  'case',
  'fileColumn',
  'filePath',
  'layout',
  'joinWith',
  'select',
] as const;
/** Flags that add to the recipe's list of the same name. */
const ADDING = ['drop', 'keepJson', 'join', 'spread', 'where'] as const;

export interface PlanFlags extends ReadFlags, Pick<Recipe, (typeof REPLACING | typeof ADDING)[number]> {
  /** False for `--no-explode`. */
  explode?: string[] | false;
  accept?: Recipe['acceptKinds'];
  pair?: string[];
  map?: string[];
  notMap?: string[];
  rename?: Record<string, string>;
  cast?: Record<string, string>;
  recipe?: string;
}

export function addReadFlags(command: Command): Command {
  return command
    .argument('<file...>', 'data files (JSON, Parquet, Avro, CSV or logs), a folder, or - for standard input')
    .optionsGroup('Reading:')
    .option('--skip-invalid', 'go on after a broken record, and say how many were skipped')
    .option('--encoding <name>', 'the code page of files with no byte-order mark, such as windows-1252')
    .option('--as-data', 'read a file that looks like a schema as a document')
    .option('--threads <count>', 'the most threads to use (default: one for each core, up to 4)', wholeNumber(1));
}

export function addPlanFlags(command: Command): Command {
  return addReadFlags(command)
    .optionsGroup('Plan (a path is JSONPath from the record, such as $.orders[*].lines):')
    .option('--root <path>', 'where the records are; all outside is left out')
    .option('--focus', "the row's own columns first, then its parents', less their other lists")
    .option('--explode <path...>', 'arrays or maps to make rows of; siblings multiply')
    .option('--no-explode', 'one row for each record')
    .option('--pair <path...>', 'sibling arrays to explode side by side')
    .option('--inner', 'drop a parent whose array is empty, null or missing')
    .option('--index', "add each element's position, from 0")
    .option('--split', 'one table for the records and one for each array or map')
    .option('--auto', 'accept the basic suggestions, which stay the same in every release')
    .addOption(
      new Option('--accept <kind...>', 'accept suggestions of these kinds').choices(['all', ...SUGGESTION_KINDS]),
    )
    .addOption(
      new Option('--names <style>', 'the whole path, or its shortest unique ending').choices(['path', 'short']),
    )
    .option('--separator <text>', 'what joins the keys in a name (default: _)')
    .addOption(new Option('--case <style>', 'write names in snake_case').choices(['snake']))
    .option('--file-column', "add the name of each row's file")
    .option('--file-path', "add the path of each row's file, from the data's folder on")
    .addOption(
      new Option('--layout <layout>', 'how the JSON files arrange their records, for generated code').choices(LAYOUTS),
    )
    .option('--select <path...>', 'the only columns, objects or arrays to keep, in this order')
    .option('--where <condition...>', "keep rows that pass all, such as '$.qty >= 2' or '$.city is not null'")
    .option('--drop <path...>', 'columns, objects or arrays to leave out')
    .option('--keep-json <path...>', 'objects or arrays to keep as JSON text')
    .option('--join <path...>', 'lists of scalars to join into one cell')
    .option('--join-with <text>', 'what stands between joined values (default: ,)')
    .option('--spread <path...>', 'short lists to spread over numbered columns')
    .option('--map <path...>', 'objects whose keys are data')
    .option('--not-map <path...>', 'objects whose keys are columns')
    .option('--rename <path=name...>', 'name a column', assignment)
    .option(
      '--cast <path=type...>',
      'boolean, integer, double, decimal(P,S), text, date, timestamp or instant',
      assignment,
    )
    .option('--recipe <file>', 'saved choices; other flags override them');
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
  };
}

function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  // A path has an equals sign only within brackets.
  const [, path, value] = /^((?:\[(?:'(?:[^'\\]|\\.)*'|[^\]'])*\]|[^=[])+)=(.+)$/s.exec(text) ?? [];
  if (!path) throw new InvalidArgumentError('Write it as PATH=VALUE.');
  return { ...earlier, [path]: value };
}

/** The saved recipe with the flags laid over it. */
export function recipeFromFlags(flags: PlanFlags, saved: Recipe = {}): Recipe {
  const { explode, pair } = flags;
  const choices = (paths: string[] = [], isMap: boolean): [string, boolean][] => paths.map((path) => [path, isMap]);
  const stated: Recipe = {
    ...Object.fromEntries(REPLACING.map((key) => [key, flags[key]])),
    ...Object.fromEntries(ADDING.map((key) => [key, flags[key] && [...(saved[key] ?? []), ...flags[key]]])),
    acceptKinds: flags.accept && [...(saved.acceptKinds ?? []), ...flags.accept],
    explode: explode === false ? [] : explode,
    pair: pair ? [pair] : explode === false ? [] : undefined,
    rename: flags.rename && { ...saved.rename, ...flags.rename },
    cast: flags.cast && { ...saved.cast, ...flags.cast },
    maps: { ...saved.maps, ...Object.fromEntries([...choices(flags.map, true), ...choices(flags.notMap, false)]) },
  };
  return { ...saved, ...Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined)) };
}
