import { UsageError } from '../../common/errors';
import type { Name, Program, Scan } from '../../program/program';
import type { FileFacts } from '../../read/file-facts';
import { blank } from '../text/blanks';
import { dbtSource, dotted } from '../text/names';
import { constantFile, fileSource, requireWhole, textSource } from './server-files';
import { holdingOf, unlikeFiles, type JsonSource } from './source';
import { EXACTLY, identifier, isReserved, LONG_TEXT } from './syntax';

/** Where SQL Server and Azure SQL find the records. */
export function serverSource({ scan, dbt, inline }: Program): JsonSource {
  const { source } = scan;
  if (source.from === 'column') return columnSource(source.table, source.column, !!dbt);
  return source.from === 'file'
    ? fileSource(scan, source.files)
    : variableSource(scan, 'name' in source ? source.name : undefined, inline);
}

function columnSource(names: Name[], name: Name, dbt: boolean): JsonSource {
  const column = dotted({ identifier, isReserved }, [name]);
  const table = dbt ? dbtSource(names, { text: 'dbo', quoted: false }) : dotted({ identifier, isReserved }, names);
  const text = `CAST(source.${column} AS ${LONG_TEXT})`;
  return {
    kind: 'json',
    from: [`FROM ${table} AS source`],
    // OPENJSON refuses the json type on some platforms, and brackets would be cut to a column's length.
    text,
    holds: 'record',
    // Equal records can swap numbers harmlessly, so every statement links its rows alike.
    order: [`${text} ${EXACTLY}`],
    isColumn: true,
    caveats: [],
  };
}

function variableSource(scan: Scan, location: string | undefined, inline?: string): JsonSource {
  const { sample, format, numbered } = scan;
  if (location !== undefined && !/^@?[\p{L}\d_]+$/u.test(location)) {
    throw new UsageError(
      `"${location}" is not the name of a variable, such as @json. For a column or a file, give --from.`,
    );
  }
  const variable = `@${location?.replace('@', '') ?? 'json'}`;
  // Without JSON files to go by, an array is the usual way to pass records.
  const usual = format === 'json' && sample.length ? holdingOf(sample) : 'array';
  const holds = usual === 'line' && sample.length === 1 && isDocument(sample[0]) ? 'record' : usual;
  const example = { array: 'your JSON array', record: 'your JSON document', line: 'your JSON Lines' }[holds];
  // JSON has no line break within a string, so none follows a backslash or starts a line with GO.
  const content =
    inline
      ?.trim()
      .replaceAll("'", "''")
      .replace(/\$(?=\()/g, '\\u0024') ?? blank(example);
  const declaration = location === undefined ? [`DECLARE ${variable} ${LONG_TEXT} = N'${content}';`] : [];
  const file = sample.length === 1 ? constantFile(sample[0], scan) : undefined;
  return {
    ...textSource(variable, holds, numbered),
    setUp: [...declaration, ...requireWhole(holds, `ISJSON(${variable}) = 0`)].join('\n'),
    ...{ file, caveats: unlikeFiles(sample, holdingOf(sample)) },
  };
}

/** A document that happens to fit on a line may as well be passed on several. */
function isDocument({ name, records, isLayoutStated }: FileFacts): boolean {
  return records === 1 && !isLayoutStated && !/\.(jsonl|ndjson)(\.gz)?$/i.test(name);
}
