import type { Inspection } from '../expression';
import type { Query, Unnest } from '../program';

/** For each record or element that has anything to inspect: a query that reaches it, and has no outputs. */
export function inspectingQueries(queries: Query[], inspections: Map<string, Inspection>): Query[] {
  return [...inspections].map(([path, inspection]) => {
    const reaches = ({ lists }: Unnest): boolean => lists.some((list) => list.path === path);
    const query = queries.find(({ unnests }) => unnests.some(reaches)) ?? queries[0];
    const unnests = chainTo(query.unnests, query.unnests.find(reaches)).map((each) => ({
      ...each,
      keepEmpty: false,
    }));
    const nothing = { comments: [], guards: [], filter: [], outputs: [], key: [], parent: undefined, numbered: false };
    return { ...query, ...nothing, meaning: path, unnests, inspection };
  });
}

function chainTo(all: Unnest[], last: Unnest | undefined): Unnest[] {
  if (!last) return [];
  const { scope } = last.lists[0].source;
  return [
    ...chainTo(
      all,
      all.find(({ lists }) => lists.some((list) => list.scope === scope)),
    ),
    last,
  ];
}
