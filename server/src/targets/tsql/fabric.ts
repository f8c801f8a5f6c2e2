// The Warehouse of Microsoft Fabric: Synapse's queries, on other sources and into tables of fewer types.
import { isTextual, type DataType } from '../../common/data-type';
import { caveatIf } from '../../program/caveats/caveats';
import type { NestProgram } from '../../program/nest';
import type { CosmosContainer, Output, Program, Query, Scan } from '../../program/program';
import type { Draft } from '../target';
import { call } from '../text/layout';
import { dbtSource, dotted } from '../text/names';
import { createAndFill } from '../text/statements';
import { decodeByDatabase } from './bytes';
import { advice, hasTwoForms } from './caveats';
import type { Engine } from './context';
import { writeScript } from './flatten';
import { writeNest } from './nest';
import { serverSource } from './server-sources';
import { holdingOf, type Source } from './source';
import { locate, type Lake } from './synapse-files';
import { lakeSource, openRowset } from './synapse-sources';
import { AS_UTF8, EXACTLY, identifier, isReserved, tableName, typeName } from './syntax';

const ENGINE = 'Fabric';
/** By default a Warehouse passes over ten rows that it cannot read. */
const NO_ERRORS = 'MAXERRORS = 0';
const LAKE: Lake = { engine: ENGINE, mostListed: 1, csvOptions: ["PARSER_VERSION = '1.0'", NO_ERRORS] };
const LONGEST_KEY = 900;

const WHOLE_FILES =
  'Fabric reads JSON only by lines, so this reads each file as one cell of CSV, which its documentation does not show. "flatwise clean" makes JSON Lines of it.';
const CUT_TEXT =
  'Older mirrored tables and the SQL endpoints of Lakehouses cut text at 8 KB. Cut JSON fails this code, but a cut string does not.';

export function writeForFabric(program: Program): Draft {
  const { form, dbt } = program;
  const engine: Engine = {
    ...{ identity: false, decode: decodeByDatabase, hasForJson: false },
    createTable,
    // A dbt model may be built as a table.
    finish: dbt ? storable : form === 'create-table' ? inUtc : undefined,
  };
  const draft = writeScript(program, fabricSource(program), engine);
  const selects = draft.dbt?.selects.map(inUtf8Alone) ?? [];
  return {
    ...{ ...draft, text: inUtf8Alone(draft.text) },
    dbt: draft.dbt && { ...draft.dbt, base: draft.dbt.base && inUtf8Alone(draft.dbt.base), selects },
  };
}

export function writeNestForFabric(program: NestProgram): Draft {
  const { text, caveats } = writeNest(program, false);
  return { text: inUtf8Alone(text), caveats };
}

/** The types that a Warehouse's table can have. An instant is kept in UTC. */
export function tableType(type: DataType): string {
  if (isTextual(type)) return 'varchar(max)';
  if (type.kind === 'timestamp' || type.kind === 'instant') return 'datetime2(6)';
  return type.kind === 'time' ? 'time(6)' : typeName(type);
}

/** A Warehouse has only the collations for UTF-8. */
function inUtf8Alone(code: string): string {
  return code.replace(new RegExp(`${EXACTLY}\\b`, 'g'), AS_UTF8);
}

function inUtc(value: string, { type }: Output): string {
  return type.kind === 'instant' ? `CAST(SWITCHOFFSET(${value}, '+00:00') AS ${tableType(type)})` : value;
}

function storable(value: string, output: Output): string {
  const { type, value: node } = output;
  const stays = type.kind === 'instant' || node.kind === 'kept' || tableType(type) === typeName(type);
  return stays ? inUtc(value, output) : `CAST(${value} AS ${tableType(type)})`;
}

function createTable(query: Query, select: string, withKeys: boolean): string {
  const { relation, outputs, key, parent } = query;
  const keys = withKeys ? [...key, ...(parent?.columns ?? [])] : [];
  const types = outputs.map(({ name, type, width }) => {
    if (!keys.includes(name)) return width ? `varchar(${width})` : tableType(type);
    return `${isTextual(type) ? `varchar(${LONGEST_KEY})` : tableType(type)} NOT NULL`;
  });
  const list = (start: string, columns: string[]): string => call(`${start} `, columns.map(identifier));
  const add = (prefix: string, constraint: string): string =>
    `ALTER TABLE ${tableName(relation)} ADD CONSTRAINT ${identifier(`${prefix}_${relation}`)}\n  ${constraint} NOT ENFORCED;`;
  const references = parent && list(`REFERENCES ${tableName(parent.relation)}`, parent.parentColumns);
  return [
    createAndFill(query, types, select, { identifier, relation: tableName }),
    ...(withKeys && key.length ? [add('PK', list('PRIMARY KEY NONCLUSTERED', key))] : []),
    ...(withKeys && parent ? [add('FK', `${list('FOREIGN KEY', parent.columns)} ${references}`)] : []),
  ].join('\n\n');
}

function fabricSource(program: Program): Source {
  const { scan } = program;
  const { source, format, sample } = scan;
  if (source.from === 'cosmos') return mirrorSource(source, program);
  if (source.from !== 'file') return { ...serverSource(program), caveats: advice(true, CUT_TEXT) };

  const holds = format === 'json' ? holdingOf(sample) : 'line';
  const isDelta = source.files.kind === 'delta';
  const caveats = [
    ...advice(holds !== 'line', WHOLE_FILES),
    ...caveatIf(isDelta, 'format', ENGINE, "Fabric's OPENROWSET does not read Delta. Use a Spark target."),
  ];
  const isJsonl = format === 'json' && holds === 'line' && suitsJsonl(scan);
  const found = isJsonl ? jsonlSource(scan) : lakeSource(scan, LAKE, holds);
  return { ...found, caveats: [...caveats, ...found.caveats] };
}

/** Whether a top-level property has two forms, which its column cannot tell apart in a string that spells JSON. */
function isAmbiguous({ shape }: Scan): boolean {
  return shape.kind === 'object' && shape.fields.some((field) => hasTwoForms(field.shape));
}

/** That reader gives only the keys that it is asked for. Otherwise each line is read as text. */
function suitsJsonl(scan: Scan): boolean {
  const { shape, loose, hasNullRecords } = scan;
  return shape.kind === 'object' && shape.fields.length > 0 && !loose && !hasNullRecords && !isAmbiguous(scan);
}

function jsonlSource(scan: Scan): Source {
  const { options, ...located } = locate(scan, LAKE);
  return { ...located, kind: 'jsonl', rowset: openRowset([...options, "FORMAT = 'JSONL'", NO_ERRORS]) };
}

/** Mirroring makes a schema of the database, a table of the container, and a column of each top-level property. */
function mirrorSource({ database, container }: CosmosContainer, { scan, dbt }: Program): Source {
  const names = [database, container].map((name) => (typeof name === 'string' ? { text: name, quoted: true } : name));
  const newKeys = 'A mirrored table has no whole record, so new top-level keys are not found.';
  return {
    kind: 'mirror',
    rowset: dbt ? dbtSource(names) : dotted({ identifier, isReserved }, names),
    types: new Map(scan.columns.map(({ key, type }) => [key, type])),
    caveats: [
      ...advice(true, CUT_TEXT),
      ...advice(scan.loose, newKeys),
      ...caveatIf(isAmbiguous(scan), 'string-or-json', ENGINE, 'text, an array or an object'),
    ],
  };
}
