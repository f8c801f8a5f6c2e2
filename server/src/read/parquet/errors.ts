import { Cancelled, InputError } from '../../common/errors';

export function encrypted(file: string): InputError {
  return new InputError('This Parquet file is encrypted. Write a decrypted copy with the tool that has its key.', {
    file,
  });
}

export function damaged(file: string, part: string, error: unknown): Error {
  if (error instanceof InputError || error instanceof Cancelled) return error;
  // Decoders that run off the end of their input fail with the language's own errors, which tell a user nothing.
  const explained = error instanceof Error && error.constructor === Error;
  const cause = explained ? ` (${error.message.replace(/^parquet /, '')})` : '';
  return new InputError(`This Parquet file is damaged: Flatwise cannot read ${part}${cause}.`, { file });
}
