import type { Note } from '../plan';

export interface NameRequest {
  id: string;
  /** The keys on the way to the value. */
  parts: string[];
  /** The user's own name for it. */
  given?: string;
  /** Yields to the data's own names. */
  generated?: boolean;
}

export function foldCase(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** Control characters would break a header, and not every engine can hold them. */
export function cleanName(name: string): string {
  return name.replace(/[\p{Cc}\u2028\u2029]/gu, '_') || '_';
}

/** Gives names that are unique ignoring case, in the order of `requests`. */
export function assignNames(
  requests: NameRequest[],
  style: { shortNames: boolean; separator: string },
  noun: 'column' | 'table' = 'column',
): { names: string[]; notes: Note[] } {
  const join = (parts: string[]): string => cleanName(parts.join(style.separator));
  const natural = style.shortNames ? shortestEndings(requests, join) : requests.map(({ parts }) => join(parts));
  const wanted = requests.map(({ given }, index) => (given === undefined ? natural[index] : cleanName(given)));

  // The user's names come first, then the shallowest key, which is most likely to be spelt that way in the data.
  const rank = ({ given, generated, parts }: NameRequest): number =>
    given !== undefined ? 0 : (generated ? 1e6 : 1) + parts.length;
  const order = requests.map((_, index) => index).sort((a, b) => rank(requests[a]) - rank(requests[b]));

  const reserved = new Set(wanted.map(foldCase));
  const taken = new Set<string>();
  const lastSuffix = new Map<string, number>();
  const names = [...wanted];
  const notes: Note[] = [];
  for (const index of order) {
    const folded = foldCase(wanted[index]);
    if (taken.has(folded)) {
      let suffix = (lastSuffix.get(folded) ?? 1) + 1;
      while (reserved.has(`${folded}_${suffix}`)) suffix++;
      lastSuffix.set(folded, suffix);
      reserved.add(`${folded}_${suffix}`);
      names[index] = `${wanted[index]}_${suffix}`;
      const { id } = requests[index];
      const message = `${id} is renamed ${names[index]}, because another ${noun} has the name ${wanted[index]}.`;
      notes.push({ code: 'name-collision', severity: 'info', message, path: id });
    }
    taken.add(folded);
  }
  return { names, notes };
}

function shortestEndings(requests: NameRequest[], join: (parts: string[]) => string): string[] {
  const uses = new Map<string, number>();
  const endings = requests.map(({ parts }) => parts.map((_, length) => join(parts.slice(-1 - length))));
  for (const own of endings) {
    for (const ending of new Set(own.map(foldCase))) uses.set(ending, (uses.get(ending) ?? 0) + 1);
  }
  return endings.map((own) => own.find((ending) => uses.get(foldCase(ending)) === 1) ?? own.at(-1)!);
}

/** Hands out short ASCII words for aliases, each once. */
export function aliasMaker(): (label: string | undefined) => string {
  const taken = new Set<string>();
  return (label = '') => {
    const words = label.replace(/([a-z0-9])([A-Z])/g, '$1_$2').toLowerCase();
    const base =
      words
        .replace(/[^a-z0-9]+/g, '_')
        .replace(/^[_0-9]+/, '')
        .slice(0, 30)
        .replace(/_$/, '') || 'item';
    let alias = base;
    for (let suffix = 2; taken.has(alias); suffix++) alias = `${base}_${suffix}`;
    taken.add(alias);
    return alias;
  };
}
