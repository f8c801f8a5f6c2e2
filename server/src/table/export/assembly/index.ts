// The inner loops of the file writers, in AssemblyScript. `../kernels.ts` is their only caller and documents them.
export { addRows, distinct, distinctBytes, held, plainBytes, startChunk } from './dictionary';
export { guarded, linesEnd, writeLines } from './lines';
export { packBytes, packNumbers } from './pack';
export { writePage } from './pages';
export { findBounds, greatest, least } from './statistics';
