import { QuickPickItemKind, window, type QuickPickItem } from 'vscode';
import type { CodeParams, Destination, Form, TargetChoice } from '../../server/src/protocol/editor';
import { groupedTargets, sourceChoice, sourcesWithHeld, type Source } from '../../server/src/protocol/pickers';

const SOURCES: Record<Source, string> = {
  file: 'A file',
  column: "A table's column",
  variable: 'A variable',
  held: 'A variable that holds this document',
  dataframe: 'A DataFrame',
  cosmos: 'A Cosmos DB container',
  table: 'Tables',
  jdbc: 'A database, by JDBC',
};

const FORMS: Record<Form, string> = {
  query: 'A query',
  view: 'A view',
  'external-table': 'An external table',
  'create-table': 'CREATE TABLE statements',
  dbt: 'A dbt model',
  'drift-check': 'A check that lists what no longer fits',
  function: 'A function that flattens any DataFrame',
};

const DESTINATIONS: Record<Destination, string> = { json: 'JSON', cosmos: 'A Cosmos DB container' };

export type Picked = Pick<CodeParams, 'target' | 'from' | 'form' | 'to' | 'holdsData'>;

export async function pickEngine(choices: TargetChoice[], last: string): Promise<TargetChoice | undefined> {
  const items = groupedTargets(choices, last).flatMap(
    (choice, at, all): (QuickPickItem & { choice?: TargetChoice })[] => [
      ...(all[at - 1]?.group === choice.group ? [] : [{ label: choice.group, kind: QuickPickItemKind.Separator }]),
      { label: choice.title, description: `${choice.id} · ${choice.support}`, choice },
    ],
  );
  const title = 'Executed: tested on the engine or its open-source core. Modelled: on a model of it';
  return (await window.showQuickPick(items, { title, placeHolder: 'Write code for…', matchOnDescription: true }))
    ?.choice;
}

/** Asks for a target, then for each option that has more than one value. Undefined when the user backs out. */
export async function pickTarget(choices: TargetChoice[], last: string): Promise<Picked | undefined> {
  const engine = await pickEngine(choices, last);
  if (!engine) return undefined;
  const { id, sources, forms, destinations } = engine;

  const from = await pickOption(sourcesWithHeld(sources), SOURCES, 'Read from…');
  if (from === null) return undefined;
  const form = await pickOption(forms, FORMS, 'Write it as…');
  if (form === null) return undefined;
  const to = await pickOption(destinations, DESTINATIONS, 'Send the documents to…');
  if (to === null) return undefined;

  return { target: id, ...(from && sourceChoice(from)), form, to };
}

/** Undefined when there is nothing to choose, null when the user backs out. */
async function pickOption<T extends string>(
  values: T[],
  labels: Record<T, string>,
  placeHolder: string,
): Promise<T | undefined | null> {
  if (values.length < 2) return undefined;
  const items = values.map((value) => ({ label: labels[value], value }));
  return (await window.showQuickPick(items, { placeHolder }))?.value ?? null;
}
