/** Words that most SQL engines reserve. Quoting one that an engine does not reserve is harmless. */
const COMMON = `
  all alter and any array as asc between both by case cast check collate column constraint create cross current
  current_date current_time current_timestamp current_user default delete desc distinct drop else end except exists
  false fetch for foreign from full grant group having in inner insert intersect into is join lateral leading left like
  limit natural not null offset on only or order outer primary references right select session_user set some table then
  to trailing true union unique update user using values when where window with`;

/** A test for the common reserved words and `more`, which are separated by white space. Ignores case. */
export function reservedWords(more = ''): (word: string) => boolean {
  const words = new Set(`${COMMON} ${more}`.trim().toLowerCase().split(/\s+/));
  return (word) => words.has(word.toLowerCase());
}

/** Whether a name is ASCII letters, digits and `_`, with no digit first. */
export function isPlainWord(name: string): boolean {
  return /^[A-Za-z_][A-Za-z0-9_]*$/.test(name);
}
