import type { Declaration } from '../schema/text/usql/syntax';
import { builtInType } from '../schema/text/usql/types';
import type { Statement } from './parse/script';
import { variable } from './program/code';
import { lowerOutput } from './rowsets/output';
import { lowerQuery } from './rowsets/query';
import { lowerScalar } from './rowsets/rowset';
import type { Translation } from './translation';
import { convert } from './values/conversions';
import type { Value } from './values/value';

export function lowerStatement(statement: Statement, translation: Translation): void {
  const { notes, steps } = translation;
  const [notesBefore, stepsBefore] = [notes.length, steps.length];
  switch (statement.kind) {
    case 'declare':
      declare(statement, translation);
      break;
    case 'assign': {
      const rowset = lowerQuery(statement.query, translation);
      translation.rowsets.set(statement.name, { ...rowset, frame: translation.keep(statement.name, rowset.frame) });
      break;
    }
    case 'output': {
      const frame = translation.attempt(
        statement,
        () => lowerOutput(statement, translation),
        (reason, offset) => translation.missingRows(reason, offset),
      );
      translation.add({ kind: 'action', frame });
      break;
    }
    case 'alias':
      translation.aliases.set(statement.name, statement.meaning);
      break;
    case 'refused':
      standIn(statement, translation);
      break;
    case 'nothing':
      break;
  }
  if (notes.slice(notesBefore).some(({ severity }) => severity === 'error')) {
    const original = translation.text.slice(statement.start, statement.end).split(/\r\n|\r|\n/);
    const first = steps[stepsBefore];
    first.comments = [...first.comments, 'Not translated in full:', ...original.map((line) => `| ${line}`)];
  }
}

/** A statement that does not parse may have set rowsets or scalars. Later ones may use either. */
function standIn({ reason, offset, assigns }: Statement & { kind: 'refused' }, translation: Translation): void {
  const frame = translation.missingRows(reason, offset);
  if (!assigns.length) translation.add({ kind: 'action', frame });
  for (const name of new Set(assigns)) {
    translation.rowsets.set(name, { frame: translation.keep(name, frame), columns: [], open: true });
    translation.variables.set(name, translation.missingValue(reason, offset));
  }
}

function declare(statement: Declaration, translation: Translation): void {
  const { name, type, external } = statement;
  // An external variable's value is only a default.
  if (external && translation.variables.has(name)) return;
  const before = translation.placeholders;
  const value = translation.attempt(
    statement,
    () => {
      const declared = type && builtInType(type);
      const given = lowerScalar(statement.value, translation);
      if (!declared) return given;
      const isPlain = declared.name === 'string' || given.type.name === 'unknown';
      return convert(given, { ...declared, nullable: declared.nullable && !isPlain });
    },
    (reason, offset) => translation.missingValue(reason, offset),
  );
  const own = translation.newName(name);
  translation.add({ kind: 'value', name: own, code: value.code, keep: translation.placeholders > before });
  const declared: Value = { ...value, code: variable(own), conditional: false };
  translation.variables.set(name, external ? asExternal(declared, statement, translation) : declared);
}

/** The user may change an external variable in the program, so only what cannot wait takes its default. */
function asExternal(value: Value, statement: Declaration, translation: Translation): Value {
  const onFixed = (): void =>
    translation.warn(
      `The default of ${statement.name} is written in here, since it is needed before the program runs.`,
      statement,
    );
  const holdsFileSet = value.pieces?.some(({ constant }) => String(constant).includes('{'));
  return {
    ...value,
    onFixed,
    pieces: holdsFileSet ? value.pieces!.map((piece) => ({ ...piece, onFixed })) : undefined,
  };
}
