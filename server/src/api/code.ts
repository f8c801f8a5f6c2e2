import type { Plan } from '../plan/plan';
import { detectEncoding } from '../read/encoding';
import type { FileFacts } from '../read/file-facts';
import { generateCode } from '../targets';
import type { CodeOptions, GeneratedCode } from '../targets/target';
import type { Dataset } from './dataset';
import { saveTexts } from './save';

type SavedEncoding = Pick<FileFacts, 'encoding' | 'byteOrderMark'>;

/** The code for a plan of `dataset`, as an engine will find that data. */
export async function writeCode(
  dataset: Dataset,
  plan: Plan,
  target: string,
  options: Partial<CodeOptions> = {},
): Promise<GeneratedCode> {
  const saved = await savedEncoding(dataset);
  const origin = { ...plan.origin, files: plan.origin.files.map((file) => ({ ...file, ...saved })) };
  const provisional = dataset.partial && { provisional: true };
  return generateCode({ ...plan, origin }, target, { ...provisional, ...options });
}

/** An editor hands over decoded text, but an engine reads the file, whose first bytes tell its encoding. */
async function savedEncoding({ about: { host, savedAt } }: Dataset): Promise<SavedEncoding | undefined> {
  if (savedAt === undefined || (await host.files.kindOf(savedAt)) !== 'file') return undefined;
  const { label, markLength } = detectEncoding(await (await host.files.open(savedAt)).read(0, 4));
  return { encoding: label, byteOrderMark: markLength > 0 };
}

/** Saves code as one file, or a project of several files in the folder `path`. Returns the paths written. */
export async function saveCode(dataset: Dataset, code: GeneratedCode, path: string): Promise<string[]> {
  const { join } = dataset.about.host.files;
  const texts = code.files?.map((file) => ({ ...file, path: join(path, file.path) })) ?? [{ path, text: code.text }];
  await saveTexts(dataset, texts, code.files ? texts.map((file) => join(file.path, '..')) : []);
  return texts.map((file) => file.path);
}
