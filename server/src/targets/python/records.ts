import { aliasMaker } from '../../program/names';
import { textOfName, type Scan } from '../../program/program';
import type { FileFact } from './files';
import { Patterns } from './script';

/** The columns of `records`, which all queries start from. The queries are spelled first, and ask for them here. */
export class Records {
  readonly patterns = new Patterns();
  /** The names of the columns that hold the whole record and its number. */
  readonly whole: string;
  readonly number: string;
  private readonly facts = new Map<string, { name: string; fact: FileFact }>();
  private readonly taken: string[];

  /** `keys` are those of the record that are columns themselves. */
  constructor(
    readonly scan: Scan,
    keys: string[] = [],
  ) {
    this.taken = [...keys, ...scan.kept.map(textOfName)];
    this.whole = this.add('record');
    this.number = this.add('record_number');
  }

  columnFor(fact: FileFact): string {
    const id = JSON.stringify(fact);
    if (!this.facts.has(id)) this.facts.set(id, { name: this.add(fact.kind.replace('-', '_')), fact });
    return this.facts.get(id)!.name;
  }

  fileColumns(): { name: string; fact: FileFact }[] {
    return [...this.facts.values()];
  }

  /** Names the columns that one query adds. Each ends in a word that no column of `records` is given later. */
  aliases(): (word: string, ending: 'item' | 'index' | 'value' | 'fields') => string {
    const alias = aliasMaker(this.taken, () => false);
    return (word, ending) => alias(`${word.replace(/\W+/g, '_').replace(/^(?=\d|$)/, 'x')}_${ending}`);
  }

  private add(word: string): string {
    this.taken.push(aliasMaker(this.taken, () => false)(word));
    return this.taken.at(-1)!;
  }
}
