import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CastCheck, ColumnInfo } from '../../../../server/src/protocol/preview';
import { patternCast } from '../../../../server/src/protocol/casts';
import { request } from '../bridge';
import { counted } from '../format';
import { useAnswer, type Reply } from '../hooks';
import { Icon } from '../widgets/button';
import { Picker } from '../widgets/picker';
import { useWorkbench } from '../workbench';
import { Dialog, TextField } from './dialog';

const UNITS = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'];

const CASTS: [string, string, string?][] = [
  ['', 'As inferred'],
  ...['text', 'integer', 'double', 'decimal', 'boolean', 'date'].map((kind): [string, string] => [kind, kind]),
  ['timestamp', 'timestamp (no time zone)'],
  ['instant', 'instant (with a time zone)'],
  ['pattern', 'A date or time, by a pattern'],
  ...UNITS.map((unit): [string, string, string] => [
    `epoch(${unit})`,
    `${unit} since 1970`,
    'An instant, from a count',
  ]),
  ...UNITS.slice(1).map((unit): [string, string, string] => [
    `duration(${unit})`,
    `a duration in ${unit}`,
    'Seconds, from a count',
  ]),
];

/** Tries the cast on every value of every column before it can be applied. */
export function CastDialog({ columns }: { columns: ColumnInfo[] }): JSX.Element {
  const { snapshot } = useWorkbench();
  const [{ name, cast = '' }] = columns;
  const [, word, argument] = /^(decimal|date|timestamp|instant)\((.*)\)$/.exec(cast) ?? [];
  const [kind, setKind] = useState(word === undefined ? cast : word === 'decimal' ? word : 'pattern');
  const [digits, setDigits] = useState(word === 'decimal' ? argument : '18,2');
  const [pattern, setPattern] = useState(word === undefined || word === 'decimal' ? 'd/M/yyyy' : argument);
  const type =
    kind === 'decimal' ? `decimal(${digits.trim()})` : kind === 'pattern' ? patternCast(pattern) : kind || undefined;
  const [column, ...others] = columns.map(({ id }) => id);
  const check = useAnswer('checkCast', type ? { column, others, type } : undefined, snapshot.tableRevision);
  const edits = columns.map(({ id }) => ({ kind: 'cast' as const, column: id, type }));
  return (
    <Dialog
      title={`Change the type of ${others.length > 0 ? counted(columns.length, 'column') : name}`}
      verb="Apply"
      disabled={type !== undefined && (check.pending || check.error !== undefined)}
      onSubmit={() => request('edit', { edit: { kind: 'many', edits } })}
    >
      <Picker label="Type" value={kind} options={CASTS} onPick={setKind} />
      {kind === 'decimal' && <TextField label="Precision, scale" value={digits} onInput={setDigits} />}
      {kind === 'pattern' && (
        <TextField label="Pattern, such as M/d/yyyy h:mm:ss a" value={pattern} onInput={setPattern} />
      )}
      <p class="verdict" role="status">
        {type && <Verdict check={check} />}
      </p>
    </Dialog>
  );
}

function Verdict({ check: { answer, error, pending } }: { check: Reply<CastCheck> }): JSX.Element {
  const { provisional, format } = useWorkbench().snapshot;
  const line = (icon: string, text: string): JSX.Element => (
    <>
      <Icon name={icon} />
      <span>{text}</span>
    </>
  );
  if (pending) return line('loading', 'Trying every value…');
  if (!answer) return line('error', error ?? '');
  if (format === 'schema')
    return line('info', 'There is no data to try it on. A value that does not fit becomes NULL.');

  const { failed, rounded, example } = answer;
  const losses = [
    failed > 0 && `${counted(failed, 'value')} would fail and become NULL.`,
    rounded > 0 && `${counted(rounded, 'value')} would be rounded.`,
    example !== undefined && `For example: ${example}`,
  ].filter(Boolean);
  const scope = provisional ? ' Only the first records were tried.' : '';
  return failed + rounded > 0 ? line('warning', losses.join(' ') + scope) : line('pass', `Every value fits.${scope}`);
}
