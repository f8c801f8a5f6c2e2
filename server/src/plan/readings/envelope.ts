import { isWithin } from '../../common/json-path';
import { elementPath, listsAtLevel } from '../field-index';
import { connectParts, holdsObjects, mainListOf } from '../tables/envelopes';
import { suggestion, type Reading } from './reading';

/** Finds what people want within saved pages of results, and within Kafka Connect's messages. */
export const envelope: Reading = {
  suggest({ choices, start, fields, tables: [table], visible }) {
    const payload = visible.map(connectParts).find((parts) => parts && !fields.route(parts.payload).list)?.payload;
    if (payload && choices.root === undefined) {
      const message = `Each record describes its own schema beside ${payload.path}, as Kafka Connect writes it. Read the payload alone.`;
      const explode = choices.explode?.filter((path) => isWithin(path, payload.path));
      return suggestion('envelope', payload.path, message, {
        root: payload.path,
        explode: explode?.length ? explode : undefined,
      });
    }
    const main = mainListOf(start);
    if (
      !main ||
      !visible.includes(main) ||
      choices.split ||
      choices.focus ||
      choices.explode ||
      choices.pair.length > 0
    )
      return [];
    const [side] = listsAtLevel(start, (field) => visible.includes(field)).filter(
      (list) => list !== main && holdsObjects(list),
    );
    if (!side) return [];
    const rows = isWithin(table.path, main.path) ? 'Put its columns first' : 'Make a row of each';
    const message = `This is a page of the results in ${main.path}. ${rows}, and leave out the lists beside it, such as ${side.path}.`;
    return suggestion('envelope', elementPath(main), message, { focus: true });
  },
};
