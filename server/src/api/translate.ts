import { InputError, UsageError } from '../common/errors';
import { readText } from '../read/encoding';
import type { Host } from '../source/host';
import type { ByteSink } from '../table/rows';
import { refuseLargeScript, translateScript, type TranslatedScript, type TranslateOptions } from '../translate';

export { TRANSLATION_TARGETS, translateScript } from '../translate';
export type { TranslatedScript, TranslateOptions, TranslationNote } from '../translate';

/** Translates the U-SQL script at `path`. With `out`, also saves the program, even one that has placeholders. */
export async function translateFile(
  path: string,
  { out, ...options }: TranslateOptions & { out?: string },
  { files }: Host,
): Promise<TranslatedScript> {
  if ((await files.kindOf(path)) === 'folder')
    throw new InputError('This is a folder. Name one script.', { file: path });
  const source = await files.open(path);
  refuseLargeScript(source.size, source.name);
  const script = translateScript(await readText(source), { fileName: source.name, ...options });
  if (out === undefined) return script;
  const identity = await files.identityOf(out);
  if (identity !== undefined && identity === (await files.identityOf(path))) {
    throw new UsageError(`${out} is being read. Write to another file.`);
  }
  await files.writeAll([{ path: out, write: (sink: ByteSink) => sink.write(new TextEncoder().encode(script.text)) }]);
  return script;
}
