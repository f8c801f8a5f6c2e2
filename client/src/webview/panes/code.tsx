import type { JSX } from 'preact';
import type { CodeChoice, Result } from '../../../../server/src/protocol/preview';
import {
  groupedTargets,
  sourceChoice,
  sourcesWithHeld,
  SUPPORT_MEANINGS,
  type Source,
} from '../../../../server/src/protocol/pickers';
import type { CodeUse } from '../../preview/messages';
import type { Reply } from '../hooks';
import { Button, Icon } from '../widgets/button';
import { Highlighted } from '../widgets/highlighted';
import type { MenuItem } from '../widgets/menu';
import { Picker } from '../widgets/picker';
import { useWorkbench, type Workbench } from '../workbench';

const SOURCES: Record<Source, string> = {
  file: 'File',
  column: 'Column',
  variable: 'Variable',
  held: 'Variable with the data',
  dataframe: 'DataFrame',
  cosmos: 'Cosmos DB',
  table: 'Table',
  jdbc: 'JDBC',
};

const FORMS: Record<NonNullable<CodeChoice['form']>, string> = {
  query: 'Query',
  view: 'View',
  'external-table': 'External table',
  'create-table': 'Table',
  dbt: 'dbt model',
  function: 'Function',
  'drift-check': 'Drift check',
};

const DRIFT: Record<NonNullable<CodeChoice['onDrift']>, string> = {
  fail: 'A value that no longer fits fails the query',
  null: 'A value that no longer fits becomes NULL',
  rescue: 'A value that no longer fits goes to _rescued',
};

export function CodeTools({ choice, code }: { choice: CodeChoice; code?: Result<'code'> }): JSX.Element {
  const bench = useWorkbench();
  const { snapshot, arrange, run } = bench;
  const { target, onDrift } = choice;
  const { sources, forms, support } = snapshot.targets.find(({ id }) => id === target)!;
  const from: Source = choice.holdsData ? 'held' : (choice.from ?? sources[0]);
  const offered = snapshot.canBeHeld || choice.holdsData ? sourcesWithHeld(sources) : sources;
  // Each source's own options go with it.
  const pickSource = (picked: Source): void =>
    arrange({ code: { target, onDrift, form: choice.form, ...sourceChoice(picked) } });
  const use = (how: CodeUse) => (): void => run('useCode', { choice, how });
  return (
    <>
      <Picker
        label="Target"
        value={target}
        options={groupedTargets(snapshot.targets, target).map((each) => [
          each.id,
          each.id === target ? each.title : `${each.title} · ${each.support}`,
          each.group,
        ])}
        onPick={(picked) => {
          arrange({ code: { target: picked, onDrift } });
          run('rememberTarget', { target: picked });
        }}
      />
      <span class={`tag support ${support}`} title={SUPPORT_MEANINGS[support]}>
        {support}
      </span>
      <Picker
        label="Source"
        value={from}
        options={offered.map((source) => [source, SOURCES[source]])}
        onPick={pickSource}
      />
      {forms.length > 1 && (
        <Picker
          label="Form"
          value={choice.form ?? forms[0]}
          options={forms.map((each) => [each, FORMS[each]])}
          onPick={(picked) => arrange({ code: { ...choice, form: picked } })}
        />
      )}
      <Button
        icon="settings"
        label="Code options"
        opensMenu
        onClick={(at) => bench.openMenu(at, codeMenu(bench, choice, from))}
      />
      {code?.files && <Button icon="save-all" label="Save the dbt project" onClick={use('save')} />}
      <Button icon="copy" label="Copy code" onClick={use('copy')} />
      <Button icon="go-to-file" label="Open code in an editor" onClick={use('open')} />
      <Button icon="insert" label="Insert code at the cursor" onClick={use('insert')} />
    </>
  );
}

function codeMenu({ arrange, openDialog }: Workbench, choice: CodeChoice, from: Source): MenuItem[] {
  const change = (options: Partial<CodeChoice>) => (): void => arrange({ code: { ...choice, ...options } });
  const { onDrift = 'fail', keepColumns } = choice;
  return [
    ...(Object.keys(DRIFT) as (typeof onDrift)[]).map((policy) => ({
      label: DRIFT[policy],
      checked: policy === onDrift,
      run: change({ onDrift: policy === 'fail' ? undefined : policy }),
    })),
    'separator',
    {
      label: 'Keep columns of the source table…',
      keys: keepColumns?.join(', '),
      disabled: from !== 'column',
      run: () => openDialog({ kind: 'kept-columns' }),
    },
  ];
}

export function CodePane({ code: { answer, error, pending } }: { code: Reply<Result<'code'>> }): JSX.Element | null {
  const { sort, search, filters } = useWorkbench().snapshot.query;
  if (error) return <p class="hint">{error}</p>;
  if (!answer) return null;
  const renames = answer.renamed.map(({ from, to }) => `This engine names the column ${from} as ${to}.`);
  const caveats = [...answer.limits.map(({ message }) => message), ...renames];
  const views = [sort && 'sort', (search || filters.length > 0) && 'search'].filter(Boolean);
  return (
    <>
      {views.length + caveats.length > 0 && (
        <ul class="notes caveats" aria-label="How the code differs from the grid">
          {views.length > 0 && (
            <li>
              <Icon name="info" />
              <span class="message">
                The {views.join(' and the ')} {views.length > 1 ? 'are' : 'is'} only in the grid, and not in this code.
                {search && ' A filter changes both.'}
              </span>
            </li>
          )}
          {caveats.map((caveat) => (
            <li>
              <Icon name="warning" />
              <span class="message">{caveat}</span>
            </li>
          ))}
        </ul>
      )}
      <pre class="code" aria-busy={pending}>
        <Highlighted text={answer.text} language={answer.language} />
      </pre>
    </>
  );
}
