import { refuse } from '../../schema/text/usql/cursor';
import type { Query } from '../parse/script';
import type { Translation } from '../translation';
import { lowerExtract } from './extract';
import { missingRowset, type Rowset } from './rowset';
import { lowerSelect } from './select';
import { lowerSet } from './sets';

/** Never throws: what has no translation becomes a placeholder. */
export function lowerQuery(query: Query, translation: Translation): Rowset {
  const stated = query.kind === 'extract' || query.kind === 'foreign' ? query.columns : undefined;
  return translation.attempt(
    query,
    () => translate(query, translation),
    (reason, offset) => missingRowset(translation, reason, offset, stated),
  );
}

/** A query within another. It gets a variable unless it is one. */
export function lowerInner(query: Query, wish: string, translation: Translation): Rowset {
  const rowset = lowerQuery(query, translation);
  const isVariable = typeof rowset.frame.start === 'string' && !rowset.frame.links.length;
  return isVariable ? rowset : { ...rowset, frame: translation.keep(wish, rowset.frame) };
}

function translate(query: Query, translation: Translation): Rowset {
  switch (query.kind) {
    case 'rowset':
      return translation.rowsets.get(query.name) ?? refuse(`The rowset ${query.name} has not been assigned.`);
    case 'select':
      return lowerSelect(query, translation);
    case 'set':
      return lowerSet(query, translation);
    case 'extract':
      return lowerExtract(query, translation);
    case 'foreign':
      return refuse(query.reason);
  }
}
