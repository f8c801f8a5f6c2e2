import { checkpoint, type Task } from '../common/task';
import type { DataFile } from '../read/data-file';
import type { FileFacts } from '../read/file-facts';
import { strictJson } from '../read/json/json-text';
import { Tape } from '../read/json/tape';
import { NEXT, TOP } from '../read/json/tokens';
import { parquetLines } from '../read/parquet';
import { wholeRecord } from './needs';
import { loadText } from './piece-reader';
import { piecesOf } from './pieces';
import type { ByteSink } from './rows';

/**
 * Writes the records as strict JSON Lines in UTF-8, for engines that cannot read a file as it was saved.
 * `membersOf` gives, as JSON, the members to add to each object of a file.
 */
export async function writeCleanRecords(
  files: DataFile[],
  sink: ByteSink,
  membersOf: (file: FileFacts) => string[],
  task?: Task,
): Promise<void> {
  const pieces = piecesOf(files, wholeRecord());
  const encoder = new TextEncoder();
  const tape = new Tape();
  const writeTape = (members: string): Promise<void> => {
    let text = '';
    for (let token = 0; token < tape.tokenCount; token = tape.tokens[token + NEXT])
      text += `${withMembers(strictJson(tape, token), members)}\n`;
    return sink.write(encoder.encode(text));
  };
  for (const [nth, piece] of pieces.entries()) {
    checkpoint(task, nth / pieces.length, 'Writing records');
    const [{ source, facts }, { content }] = [files[piece.file], piece];
    const members = membersOf(facts).join(',');
    if ('block' in content) {
      for await (const lines of parquetLines(source, content.block)) {
        tape.reserve(lines.length).set(lines);
        tape.scanWhole(TOP);
        await writeTape(members);
      }
    } else {
      await loadText(tape, content, source);
      await writeTape(members);
    }
  }
}

function withMembers(json: string, members: string): string {
  return members && json.startsWith('{') ? `${json.slice(0, -1)}${json === '{}' ? '' : ','}${members}}` : json;
}
