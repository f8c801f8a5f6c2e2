// The one facade that the language server and the command line share.
export { Cancelled, InputError, UsageError } from '../common/errors';
export { fieldAt } from '../plan/field-at';
export { acceptSuggestion } from '../plan/readings/suggestions';
export { bytesSource, textSource, type ByteSource } from '../read/source';
export type { CastLosses } from '../table/cast-losses';
export { generateCode, generateNestCode, targets } from '../targets';
export { Dataset, type OpenOptions } from './dataset';
export type { Flattening } from './flattening';
export type { Host } from './host';
export type { Problem } from './survey';
