import type { Program } from '../../program/program';
import { sparkCaveats } from './caveats';
import { differOnlyInCase, frameNamer } from './names';
import type { FlattenPipeline, Frame, Input, SessionSetting } from './pipeline';
import { structKeys } from './shapes';
import { readRecords, variableOf } from './sources';
import { operationsOf } from './tables';

/** A program as Spark's frames. The three targets differ only in how they print these. */
export function pipelineOf(program: Program, sql: boolean): FlattenPipeline {
  const { scan, queries, split } = program;
  const newFrameName = frameNamer([
    'flat',
    ...(scan.source.from === 'dataframe' ? [variableOf(scan.source.name, sql)] : []),
  ]);
  const request = { scan, sql, newFrameName };
  const records = readRecords(request);

  // A frame that only renames the user's DataFrame would be noise.
  const last = records.frames.at(-1)!;
  const unchanged = last.input.kind === 'variable' && !last.operations.length;
  const input: Input = unchanged ? last.input : { kind: 'frames', names: [last.name] };

  const built = queries.map((query) => operationsOf(query, records));
  const tables = queries.map(({ name, relation, parent, comments }, index) => {
    const link = parent ? [`${name} belongs to ${parent.name} by ${parent.columns.join(', ')}.`] : [];
    const comment = [...link, ...comments].join(' ');
    const frame: Frame = {
      name: split ? newFrameName(name) : 'flat',
      comment,
      input,
      operations: built[index].operations,
    };
    return { name, relation, frame };
  });
  const reads = queries.flatMap(({ outputs }, index) =>
    outputs.map(({ name, column }) => ({ column, handles: built[index].reads.get(name) ?? [] })),
  );

  const keys = structKeys(scan, records.root.holding !== 'parsed');
  const settings = [...keySettings(keys), ...substitutionSettings(program, keys), ...records.settings];
  return {
    settings: [...new Map(settings.map((setting) => [setting.key, setting])).values()],
    frames: [...(unchanged ? [] : records.frames), ...tables.map(({ frame }) => frame)],
    tables,
    caveats: sparkCaveats(request, records, reads),
  };
}

function keySettings(structs: string[][]): SessionSetting[] {
  if (!structs.some(differOnlyInCase)) return [];
  const reason = 'Some keys differ only in case. This holds for the rest of the session.';
  return [{ key: 'spark.sql.caseSensitive', value: 'true', reason }];
}

function substitutionSettings({ queries }: Program, structs: string[][]): SessionSetting[] {
  const names = [...structs.flat(), ...queries.flatMap(({ outputs }) => outputs.map(({ name }) => name))];
  if (!names.some((name) => name.includes('${'))) return [];
  const reason = 'Some names look like variables, which Spark would replace even within backticks.';
  return [{ key: 'spark.sql.variable.substitute', value: 'false', reason }];
}
