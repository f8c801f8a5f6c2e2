import { namesOf } from '../../program/caveats/caveats';
import type { Program } from '../../program/program';
import { sparkCaveats } from './caveats';
import { call } from './expression';
import { differOnlyInCase, frameNamer } from './names';
import type { FlattenPipeline, Frame, Input, Operation, SessionSetting } from './pipeline';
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
  const request = { scan, sql, newFrameName, fragment: !sql && !!program.fragment, needsPath: needsPath(program) };
  const records = readRecords(request);

  // A frame that only renames the user's DataFrame would be noise.
  const last = records.frames.at(-1)!;
  const unchanged = last.input.kind === 'variable' && !last.operations.length && !program.dbt?.base;
  const input: Input = unchanged ? last.input : { kind: 'frames', names: [last.name] };

  const built = queries.map((query) => operationsOf(query, records, scan.loose));
  const isCheck = program.form === 'drift-check';
  const frames = queries.map(({ name, parent, comments, meaning }, index): Frame => {
    const link = parent ? [`${name} belongs to ${parent.name} by ${parent.columns.join(', ')}.`] : [];
    return {
      name: isCheck ? newFrameName(`misfits ${meaning}`) : split ? newFrameName(name) : 'flat',
      comment: isCheck ? `One row per misfit in ${meaning}` : [...link, ...comments].join(' '),
      input,
      operations: built[index].operations,
    };
  });
  if (isCheck) frames.push(countsOf(frames));
  const results = isCheck ? frames.slice(-1) : frames;
  const tables = results.map((frame, index) => {
    const { name, relation, outputs } = queries[index];
    return { name, relation, frame, columns: namesOf(outputs) };
  });
  const reads = queries.flatMap(({ outputs }, index) =>
    outputs.map(({ name, column }) => ({ column, handles: built[index].reads.get(name) ?? [] })),
  );

  const keys = structKeys(scan, !scan.isJson);
  // Loose reading holds objects as maps, whose keys are exact.
  const settings = [
    ...keySettings(records.root.holding === 'text' ? [] : keys),
    ...substitutionSettings(program, keys),
    ...records.settings,
  ];
  return {
    settings: [...new Map(settings.map((setting) => [setting.key, setting])).values()],
    frames: [...(unchanged ? [] : records.frames), ...frames],
    tables,
    recordColumns: records.columns,
    caveats: sparkCaveats(scan, records, reads),
  };
}

function countsOf(misfits: Frame[]): Frame {
  const count: Operation = { kind: 'group', keys: ['path', 'problem'], name: 'count', value: call('count', 1) };
  return { name: 'flat', input: { kind: 'frames', names: namesOf(misfits) }, operations: [count] };
}

/** A Delta table's partitions are columns of its own. */
function needsPath({ scan, queries }: Program): boolean {
  const isDelta = scan.source.from === 'file' && scan.source.files.kind === 'delta';
  return scan.usesFile && (!isDelta || JSON.stringify(queries).includes('"kind":"file-name"'));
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
