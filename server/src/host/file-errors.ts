import { InputError } from '../common/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'Part of the path is not a folder.',
  EEXIST: 'A file is in the way.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied, or another program has the file open.',
  EBUSY: 'Another program has the file open.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file is larger than the system allows.',
  EROFS: 'The disk is read-only.',
  ENAMETOOLONG: 'The name is too long.',
  ELOOP: 'The path has a loop of links.',
};

/** Turns a failure of the file system into words about `file`. Other errors pass through. */
export function asFileError(error: unknown, file: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  return code && syscall ? new InputError(CAUSES[code] ?? message, { file }) : error;
}
