import { checkpoint, type Task } from '../common/task';
import type { DataFile } from '../read/data-file';
import { strictJson } from '../read/json/json-text';
import { Tape } from '../read/json/tape';
import { NEXT, TOP } from '../read/json/tokens';
import { parquetLines } from '../read/parquet';
import { wholeRecord } from './needs';
import { loadText } from './piece-reader';
import { piecesOf } from './pieces';
import type { ByteSink } from './rows';

/** Writes the records as strict JSON Lines in UTF-8, for engines that cannot read a file as it was saved. */
export async function writeCleanRecords(files: DataFile[], sink: ByteSink, task?: Task): Promise<void> {
  const pieces = piecesOf(files, wholeRecord());
  const encoder = new TextEncoder();
  const tape = new Tape();
  const writeTape = (): Promise<void> => {
    let text = '';
    for (let token = 0; token < tape.tokenCount; token = tape.tokens[token + NEXT])
      text += `${strictJson(tape, token)}\n`;
    return sink.write(encoder.encode(text));
  };
  for (const [nth, piece] of pieces.entries()) {
    checkpoint(task, nth / pieces.length, 'Writing records');
    const [{ source }, { content }] = [files[piece.file], piece];
    if ('block' in content) {
      for await (const lines of parquetLines(source, content.block)) {
        tape.reserve(lines.length).set(lines);
        tape.scanWhole(TOP);
        await writeTape();
      }
    } else {
      await loadText(tape, content, source);
      await writeTape();
    }
  }
}
