import { expect, it } from 'vitest';
import { violations } from '../../scripts/check-imports.mjs';

it.each([
  ['server/src/read/a.ts', "import { x } from '../plan/plan';", 1],
  ['server/src/table/a.ts', "const fs = await import('node:fs');", 1],
  ['server/src/lsp/a.ts', "import * as vscode from 'vscode';", 1],
  ['server/src/targets/sql/a.ts', "import { Tape } from '../../read/json/tape';", 1],
  ['server/src/targets/sql/a.ts', "import type { FileFacts } from '../../read/file-facts';", 0],
  ['client/src/a.ts', "export * from '../../server/src/plan/tables/names';", 1],
  ['client/src/a.ts', "import { X } from '../../server/src/protocol/editor';", 0],
])('%s: %s', (path, text, count) => expect(violations(path, text)).toHaveLength(count));
