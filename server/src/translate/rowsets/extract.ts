import { refuse } from '../../schema/text/usql/cursor';
import { delimiterOf, inJsonLibrary, rowPathOf } from '../../schema/text/usql/parameters';
import type { Extraction } from '../../schema/text/usql/syntax';
import { builtInType } from '../../schema/text/usql/types';
import { column, type Expression } from '../../targets/spark/expression';
import { all, choose, fn, index } from '../program/code';
import { chain, frameOf, type Frame } from '../program/program';
import type { Translation } from '../translation';
import { convert, orDefault, parsed, required } from '../values/conversions';
import { isObject, jsonDocuments, jsonItems, membersOf, nodesAt } from '../values/json';
import type { NamedValue } from '../values/scope';
import { describe, isIntegral, UNKNOWN } from '../values/types';
import { castTo } from '../values/value';
import { readDelimited } from './delimited';
import { evaluator, fullName } from './operators';
import { decodedPath, fileSetOf, knownText, lowerPath } from './paths';
import { columnsOf, selected, workingNames, type Column, type Rowset } from './rowset';

/** What the reader of one format is given. */
export interface Reading {
  statement: Extraction;
  translation: Translation;
  /** The columns that are in the files. */
  columns: Column[];
  /** Reads the files, and keeps each row's path if a column needs it. */
  load(format: string, options: Record<string, string>, schema?: string): Frame;
  /** The columns that `load` adds, which must reach the end. */
  carried: string[];
  newName(wish: string): string;
}

export interface Read {
  frame: Frame;
  values: NamedValue[];
}

export function lowerExtract(statement: Extraction, translation: Translation): Rowset {
  const typed = statement.columns.map(({ name, type }) => ({ name, type: builtInType(type) }));
  const columns = columnsOf(typed, translation, statement);
  const sets = statement.paths.map(({ value, start }) => {
    const path = lowerPath(value, true, translation);
    const text = knownText(path);
    if (text && translation.paths.written.has(text))
      translation.warn('Spark reads what this script has written here. U-SQL read what was there before.', { start });
    if (text) translation.paths.read.add(text);
    return translation.attempt(
      { start },
      () => fileSetOf(path, columns, translation),
      (reason) => refuse(reason, { start }),
    );
  });
  const virtual = columns.filter(({ name }) => sets.some(({ values }) => values.has(name)));
  if (sets.some(({ values }) => values.size !== virtual.length))
    refuse('Each path must fill the same columns.', statement.paths[0]);

  const newName = workingNames([...columns, { name: 'value' }]);
  const pathName = newName('file_path');
  const isOf = sets.map(({ pattern }) => fn('regexp_like', column(pathName), pattern));
  const load: Reading['load'] = (format, options, schema) => {
    const reader = schema ? chain(frameOf('spark.read'), 'schema', schema) : frameOf('spark.read');
    const configured = Object.entries(options).reduce(
      (frame, option) => chain(frame, 'option', ...option),
      chain(reader, 'format', format),
    );
    const frame = chain(configured, 'load', { kind: 'several', items: sets.map(({ glob }) => glob) });
    if (!virtual.length) return frame;
    return chain(
      chain(frame, 'withColumn', pathName, decodedPath({ kind: 'file', part: 'path' })),
      'filter',
      all('OR', isOf),
    );
  };
  const stored = columns.filter((each) => !virtual.includes(each));
  if (!stored.length) refuse('Every column comes from the path, so nothing is read.');
  const { frame, values } = read({
    statement,
    translation,
    columns: stored,
    load,
    carried: virtual.length ? [pathName] : [],
    newName,
  });

  const fromPath = ({ name, type }: Column): NamedValue => {
    const codes = sets.map((set) => set.values.get(name)!(column(pathName)));
    return {
      name,
      type: { ...type, nullable: false },
      code: codes.length > 1 ? choose(codes.map((code, at) => [isOf[at], code])) : codes[0],
    };
  };
  const result = columns.map((each) => values.find(({ name }) => name === each.name) ?? fromPath(each));
  return { frame: selected(frame, result), columns: columnsOf(result, translation, statement) };
}

function read(reading: Reading): Read {
  const { extractor } = reading.statement;
  const delimiter = delimiterOf(extractor, 'Extractors');
  if (delimiter) return readDelimited(reading, delimiter);
  if (extractor.name === 'Extractors.Parquet') return readParquet(reading);
  if (inJsonLibrary(fullName(extractor, reading.translation), 'JsonExtractor')) return readJson(reading);
  return refuse(
    `${extractor.name} is a custom extractor: .NET code that Spark cannot run. Use one of spark.read's formats, or binaryFile with a UDF.`,
    extractor,
  );
}

function readParquet({ columns, load }: Reading): Read {
  const values = columns.map(({ name, type }) => {
    const { code } = convert({ code: column(name), type: UNKNOWN }, type);
    return { name, type, code: type.nullable ? code : required(code, name) };
  });
  return { frame: load('parquet', {}), values };
}

function readJson({ statement, translation, columns, load, newName }: Reading): Read {
  const steps = rowPathOf(statement.extractor, evaluator(translation));
  const [json, members] = [newName('json'), newName('members')];
  const explode = (frame: Frame, items: Expression): Frame => chain(frame, 'withColumn', json, fn('explode', items));
  let frame = explode(load('text', { wholetext: 'true' }), jsonDocuments(column('value')));
  // The library reads each object of an outermost array as a document, unless the path itself steps into the array.
  const [first] = steps;
  if (!first || 'key' in first || ('all' in first && first.all === 'members'))
    frame = explode(frame, jsonItems(column(json)));
  if (first) frame = explode(frame, fn('map_values', nodesAt(column(json), steps)));
  frame = chain(chain(frame, 'filter', isObject(column(json))), 'withColumn', members, membersOf(column(json)));

  const values = columns.map(({ name, type }) => {
    if (['array', 'map', 'byte[]'].includes(type.name))
      refuse(`JsonExtractor is not translated for ${name}, which is ${describe(type)}. Read it as a string.`);
    const text = index(column(members), name);
    // Json.NET rounds a fraction to fit an integer.
    const code = isIntegral(type) ? castTo(fn('bround', castTo(text, 'decimal(38,18)')), type) : parsed(text, type);
    return { ...orDefault({ code, type }, type), name };
  });
  return { frame, values };
}
