import type { DataType } from '../../../common/data-type';
import { longFractionCaveats } from '../../../program/caveats/numbers';
import { call, indent } from '../../text/layout';
import type { NestSyntax } from '../nest';
import { ENGINE, syntax } from './syntax';

function embed(column: string, type: DataType): string {
  switch (type.kind) {
    case 'json':
      return `${column}::JSON`;
    case 'binary':
      return `to_base64(${column})`;
    case 'timestamp':
      return `replace(${column}::VARCHAR, ' ', 'T')`;
    case 'instant':
      return `replace(make_timestamp(epoch_us(${column}))::VARCHAR, ' ', 'T') || 'Z'`;
    case 'mixed':
      // DuckDB also takes words such as nan and inf for JSON.
      return `if(json_valid(${column}) AND regexp_matches(${column}, '^(true|false|null|-?[0-9]|[[{])'), ${column}::JSON, to_json(${column}))`;
    default:
      return column;
  }
}

export const duckdbNesting: NestSyntax = {
  ...syntax,
  embed,
  object: (entries) =>
    call(
      'json_object',
      entries.map((entry) => entry.join(', ')),
      60,
    ),
  toJson: (value) => `coalesce(to_json(${value}), 'null')`,
  aggregateArray: (value, orderBy) => `to_json(list(${value} ORDER BY ${orderBy}))`,
  // As CSV without quotes, each line is one document. FORMAT json would wrap each in an object.
  store: (query, location) =>
    `COPY (\n${indent(query)}\n) TO ${syntax.string(location)} (FORMAT csv, HEADER false, QUOTE '', ESCAPE '')`,
  aggregateMap: (key, value) => `json_group_object(${key}, ${value})`,
  embeddingCaveats: (columns) =>
    longFractionCaveats(
      columns.filter(({ type }) => type.kind === 'json' || type.kind === 'mixed'),
      ENGINE,
    ),
};
