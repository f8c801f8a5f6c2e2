import type { Recipe } from '../plan/recipe/recipe';
import type { CodeOptions, Form, GeneratedCode, Language, NestOptions, SourceKind, Target } from '../targets/target';

export { DATA_EXTENSIONS, isDataFileName } from '../common/data-files';
export type { Form, GeneratedCode, Language, SourceKind };
export type Destination = NestOptions['to'];

/** The user's settings under `flatwise`. */
export interface Settings {
  target: string;
  names: 'path' | 'short';
  separator: string;
  hover: boolean;
  codeLens: boolean;
  diagnostics: boolean;
  quietFiles: string[];
}

/** What a preview last showed of some data. Hover and code follow it. */
export interface Draft {
  /** Absent until the user changes something, so that the saved recipe is picked up. */
  recipe?: Recipe;
  /** The saved recipe that `recipe` was made from, as JSON. Once the saved one differs, that is the later word. */
  basis?: string;
}

/** Tells the server of a draft, or with none that it is gone. */
export const DRAFT_NOTIFICATION = 'flatwise/draft';

export interface DraftChange {
  key: string;
  draft?: Draft;
}

export interface InitializationOptions {
  settings?: Partial<Settings>;
  /** The client has the commands of `Commands` itself. For any other client the server carries them out. */
  ownCommands?: boolean;
  /** By `draftKey`. */
  drafts?: Record<string, Draft>;
}

export const Commands = {
  flattenToTable: 'flatwise.flattenToTable',
  writeCode: 'flatwise.writeCode',
  buildDocuments: 'flatwise.buildDocuments',
} as const;

export const JSON_LANGUAGES = ['json', 'jsonc', 'jsonl'];
export const SCHEMA_LANGUAGE = 'flatwise-schema';
/** Languages whose documents the server is sent: those of data, and those that a schema is pasted into. */
export const SYNCED_LANGUAGES = [...JSON_LANGUAGES, SCHEMA_LANGUAGE, 'plaintext', 'usql', 'sql', 'python', 'scala'];

/** Data, or a schema as text. */
export type Input =
  /**
   * Files and folders. A lone one that is open is read as it stands in the editor, and `offset` then picks among the
   * statements of a script.
   */
  | { kind: 'uris'; uris: string[]; offset?: number }
  /** `uri` is the file that the text is an unsaved state of. */
  | { kind: 'text'; name: string; text: string; uri?: string };

export function urisIn(input: Input): string[] {
  return input.kind === 'uris' ? input.uris : input.uri === undefined ? [] : [input.uri];
}

/** What a draft is kept under. A script has none, since each of its statements is other data. */
export function draftKey(uris: string[]): string | undefined {
  return uris.length === 0 || /\.usql$/i.test(uris[0]) ? undefined : uris.join('\n');
}

export type Job = 'flatten' | 'nest';

/** The argument of `writeCode` and `buildDocuments`. Without a target, the user is asked. */
export interface CodeCommand {
  input: Input;
  /** The JSONPath of the array or map whose elements become the rows. */
  explode?: string;
  target?: string;
  /** Translate the whole U-SQL script that `input` names. */
  translate?: boolean;
}

export interface TargetChoice {
  id: string;
  title: string;
  language: Language;
  /** Whether its code has run on the engine itself, or only on a model of it. */
  support: Target['support'];
  group: string;
  /** In each list the first is the default. */
  sources: SourceKind[];
  forms: Form[];
  destinations: Destination[];
}

/** A target, and how its code is to be written. */
export interface CodeChoice extends Partial<
  Pick<CodeOptions, 'from' | 'form' | 'onDrift' | 'keepColumns' | 'fragment'>
> {
  target: string;
  /** The variable holds the document itself. */
  holdsData?: boolean;
}

export interface CodeParams extends CodeCommand, CodeChoice {
  job: Job;
  target: string;
  to?: Destination;
}

export interface CodeResult extends GeneratedCode {
  /** What the code leaves out or changes, apart from the caveats that its comments state. */
  warnings: string[];
}

/** Our additions to the Language Server Protocol, by method. */
export interface Requests {
  'flatwise/targets': { params: { job: Job }; result: TargetChoice[] };
  'flatwise/code': { params: CodeParams; result: CodeResult };
  'flatwise/schema': { params: { input: Input }; result: string };
  /** Writes the records to `path` as JSON Lines, and gives the notes on that. */
  'flatwise/clean': { params: { input: Input; path: string }; result: string[] };
}

/** Any of `Requests` may name a token, under which the server reports the fraction that it has done. */
export interface Watched {
  progressToken?: string;
}
