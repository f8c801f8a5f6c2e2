import type { Note } from '../plan';

export interface NameRequest {
  id: string;
  /** The keys on the way to the value. */
  parts: string[];
  /** The user's own name for it. */
  given?: string;
  /** Yields to the data's own names. */
  generated?: boolean;
  /** It never changes the name of a column of the row's own, and gets this word before a name that is taken. */
  yields?: 'parent' | 'partition';
}

interface Style {
  shortNames: boolean;
  snakeCase?: boolean;
  separator: string;
}

export function foldCase(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** Control characters would break a header, and not every engine can hold them. */
export function cleanName(name: string): string {
  return name.replace(/[\p{Cc}\u2028\u2029]/gu, '_') || '_';
}

/** `HTTPStatus`, `http-status` and `@httpStatus` all give `http_status`. */
export function snakeCase(name: string): string {
  const spaced = name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, ' ');
  return (spaced.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('_');
}

export function joinName(parts: string[], style: Style): string {
  return cleanName((style.snakeCase ? parts.map(snakeCase).filter(Boolean) : parts).join(style.separator));
}

/** Gives names that are unique ignoring case, in the order of `requests`. */
export function assignNames(
  requests: NameRequest[],
  style: Style,
  noun: 'column' | 'table' = 'column',
): { names: string[]; notes: Note[] } {
  const notes: Note[] = [];
  const noteRenamed = ({ id }: NameRequest, name: string, taken: string): void => {
    const message = `${id} is renamed ${name}, because another ${noun} has the name ${taken}.`;
    notes.push({ code: 'name-collision', severity: 'info', message, path: id });
  };
  const wanted = wantedNames(requests, style, noteRenamed);

  // The user's names come first, then the shallowest key, which is most likely to be spelt that way in the data.
  const rank = ({ given, generated, yields, parts }: NameRequest): number => {
    const isRespelt = style.snakeCase && parts.some((part) => snakeCase(part) !== part);
    return given !== undefined ? 0 : (yields ? 2e6 : generated ? 1e6 : 1) + parts.length + Number(isRespelt) / 2;
  };
  const ranks = requests.map(rank);
  const order = requests.map((_, index) => index).sort((a, b) => ranks[a] - ranks[b]);

  const reserved = new Set(wanted.map(foldCase));
  const taken = new Set<string>();
  const lastSuffix = new Map<string, number>();
  const names = [...wanted];
  for (const index of order) {
    const folded = foldCase(wanted[index]);
    if (taken.has(folded)) {
      let suffix = (lastSuffix.get(folded) ?? 1) + 1;
      while (reserved.has(`${folded}_${suffix}`)) suffix++;
      lastSuffix.set(folded, suffix);
      reserved.add(`${folded}_${suffix}`);
      names[index] = `${wanted[index]}_${suffix}`;
      noteRenamed(requests[index], names[index], wanted[index]);
    }
    taken.add(folded);
  }
  return { names, notes };
}

function wantedNames(
  requests: NameRequest[],
  style: Style,
  onRenamed: (request: NameRequest, name: string, taken: string) => void,
): string[] {
  const join = (parts: string[]): string => joinName(parts, style);
  const wanted = new Map<NameRequest, string>();
  for (const word of [undefined, 'parent', 'partition']) {
    const taken = new Set([...wanted.values()].map(foldCase));
    const peers = requests.filter(({ yields }) => yields === word);
    const natural = style.shortNames ? shortestEndings(peers, join) : peers.map(({ parts }) => join(parts));
    peers.forEach((request, nth) => {
      const { given, parts } = request;
      const isTaken = given === undefined && taken.has(foldCase(natural[nth]));
      const name = given !== undefined ? cleanName(given) : isTaken ? join([word!, ...parts]) : natural[nth];
      if (isTaken) onRenamed(request, name, natural[nth]);
      wanted.set(request, name);
    });
  }
  return requests.map((request) => wanted.get(request)!);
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
  const lastSuffix = new Map<string, number>();
  return (label = '') => {
    const words = label.replace(/([a-z0-9])([A-Z])/g, '$1_$2').toLowerCase();
    const base =
      words
        .replace(/[^a-z0-9]+/g, '_')
        .replace(/^[_0-9]+/, '')
        .slice(0, 30)
        .replace(/_$/, '') || 'item';
    let alias = base;
    while (taken.has(alias)) {
      lastSuffix.set(base, (lastSuffix.get(base) ?? 1) + 1);
      alias = `${base}_${lastSuffix.get(base)}`;
    }
    taken.add(alias);
    return alias;
  };
}
