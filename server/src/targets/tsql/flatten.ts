import type { Program } from '../../program/program';
import type { Draft } from '../target';
import { engineCaveats } from './caveats';
import { writeForm } from './forms';
import { buildQuery } from './query';
import { recordOpener } from './records';
import { serverSource } from './server-sources';
import type { Source } from './source';
import { synapseSource } from './synapse-sources';
import { identifier } from './syntax';

export function writeForServer(program: Program): Draft {
  return write(program, serverSource(program), false);
}

export function writeForSynapse(program: Program): Draft {
  return write(program, synapseSource(program.scan), true);
}

function write(program: Program, source: Source, identity: boolean): Draft {
  const openRecords = recordOpener(program.scan, source);
  const options = { openRecords, identity, typed: source.kind !== 'json', sized: program.form !== 'create-table' };
  const selects = program.queries.map((query) => buildQuery(query, options)).map((finish) => finish());
  const { text, caveats } = writeForm(program, selects);
  return {
    text: source.setUp ? `${source.setUp}\n\n${text}` : text,
    caveats: [...source.caveats, ...engineCaveats(program, source), ...caveats],
    dbt: program.dbt && { base: selects[0], selects, identifier },
  };
}
