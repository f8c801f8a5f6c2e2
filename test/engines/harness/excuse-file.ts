import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { corpusRoot } from '../../support/files';
import type { Excuse, Excuses } from './excuses';

/** With `FLATWISE_EXCUSES=write`, each case that runs puts what it observed in the file, to be reviewed as a diff. */
export const isRewriting = process.env.FLATWISE_EXCUSES === 'write';

const files = new Map<string, ReturnType<typeof open>>();

/** The excuses of one suite, from `x.excuses.json` beside the calling `x.test.ts`. Call it outside a test. */
export function excusesOf(title: string, caseNames: string[]) {
  const path = expect.getState().testPath.replace(/\.test\.ts$/, '.excuses.json');
  if (!files.has(path)) files.set(path, open(path));
  const { suites, known } = files.get(path);
  if (known.has(title)) throw new Error(`Two suites are called "${title}".`);
  known.set(title, new Set(caseNames));
  const listed = (suites[title] ??= {});
  const rewrite = (name: string, excuse?: Excuse) => (excuse ? (listed[name] = excuse) : delete listed[name]);
  return { listed, rewrite };
}

function open(path: string) {
  const suites: Record<string, Excuses> = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  const known = new Map<string, Set<string>>();
  const strays = () =>
    Object.entries(suites).flatMap(([title, excuses]) =>
      Object.keys(excuses)
        .filter((name) => !known.get(title)?.has(name) && (corpusRoot || !name.startsWith('corpus ')))
        .map((name) => [title, name]),
    );

  if (isRewriting) {
    afterAll(() => {
      for (const [title, name] of strays()) delete suites[title][name];
      save(path, suites);
    });
  } else {
    test('every excuse names a case that runs', () => expect(strays()).toEqual([]));
  }
  return { suites, known };
}

/** One line for each excuse. */
function save(path: string, suites: Record<string, Excuses>): void {
  const line = ([name, excuse]) => `    ${JSON.stringify(name)}: ${JSON.stringify(excuse)}`;
  const byName = ([first], [second]) => first.localeCompare(second, 'en', { numeric: true });
  const blocks = Object.entries(suites)
    .map(([title, excuses]) => [title, Object.entries(excuses).sort(byName).map(line).join(',\n')])
    .filter(([, lines]) => lines)
    .map(([title, lines]) => `  ${JSON.stringify(title)}: {\n${lines}\n  }`);
  if (blocks.length) writeFileSync(path, `{\n${blocks.join(',\n')}\n}\n`);
  else rmSync(path, { force: true });
}
