import type { Program } from '../../program/program';
import type { Draft } from '../target';
import { decodeAsXml, decodeByDatabase } from './bytes';
import { engineCaveats, rowCaveats, serverNeeds, synapseNeeds } from './caveats';
import type { Engine } from './context';
import { writeForm } from './forms';
import { countProblems } from './inspection';
import { buildQuery } from './query';
import { recordOpener } from './records';
import { serverSource } from './server-sources';
import type { Source } from './source';
import { synapseSource } from './synapse-sources';
import { identifier } from './syntax';

export function writeForServer(program: Program): Draft {
  const draft = writeScript(program, serverSource(program), { identity: false, decode: decodeAsXml, hasForJson: true });
  return { ...draft, caveats: [...draft.caveats, ...rowCaveats(program), ...serverNeeds(draft.text)] };
}

export function writeForSynapse(program: Program): Draft {
  const draft = writeScript(program, synapseSource(program.scan), {
    identity: true,
    decode: decodeByDatabase,
    hasForJson: true,
  });
  return { ...draft, caveats: [...draft.caveats, ...synapseNeeds(program, draft.text)] };
}

export function writeScript(program: Program, source: Source, engine: Engine): Draft {
  const { form, queries, dbt } = program;
  const opener = recordOpener(program, source);
  const setting = { ...engine, program, source, opener };
  const built = queries.map((query) => buildQuery(query, setting)).map((finish) => finish());
  // A model is a view, which has no order.
  const selects = form === 'drift-check' ? [countProblems(built, !dbt)] : built;
  const { text, caveats } =
    form === 'drift-check' ? { text: `${selects[0]};`, caveats: [] } : writeForm(program, selects, engine.createTable);
  return {
    text: source.setUp ? `${source.setUp}\n\n${text}` : text,
    caveats: [...source.caveats, ...engineCaveats(program, source), ...caveats],
    dbt: dbt && { base: dbt.base && opener.base(), selects, identifier },
  };
}
