import type { DocumentPart, NestTable } from '../../plan/nest/nest-plan';
import { cosmosContainer, dottedName } from '../../program/locations';
import { partsWithin, type NestProgram } from '../../program/nest';
import { isPlainWord } from '../text/reserved-words';
import { COSMOS_FORMAT, COSMOS_SETUP, cosmosId, cosmosOptions, RAW_BODY } from './cosmos';
import {
  call,
  cast,
  column,
  EXACT_TIMES,
  field,
  literal,
  type Expression,
  type HelperName,
  type Named,
} from './expression';
import { columnNamer, differOnlyInCase, frameNamer } from './names';
import type { Frame, Input, NestPipeline, Operation } from './pipeline';
import { STRING } from './types';

/** A part of a document. Spark cannot embed JSON text in a struct, so a part that holds some is built as text. */
interface Built {
  value: Expression;
  isText: boolean;
}

/** Groups each table's rows by their parent and joins them to it, from the leaves up. */
export function nestPipelineOf(program: NestProgram): NestPipeline {
  return new NestFrames(program).pipeline();
}

class NestFrames {
  private readonly frames: Frame[] = [];
  private readonly newFrameName = frameNamer(['documents']);
  private readonly qualified: boolean;

  constructor(private readonly program: NestProgram) {
    // A dot in only some of the names comes from a key or a file, and does not set off a schema.
    this.qualified = program.tables.every(({ name }) => /^\w+(\.\w+){1,2}$/.test(name));
  }

  pipeline(): NestPipeline {
    const { root, tables, cosmos, location } = this.program;
    const operations: Operation[] = [];
    const document = this.build(root.row, this.contextOf(root, operations), cosmos && cosmosId(cosmos.id));
    // Only an object can be a row, and Spark's JSON writer refuses keys that differ only in case.
    // Cosmos DB's connector would write a row's dates and times as numbers.
    const asRow = !cosmos && document.value.kind === 'struct' && !hasTwinKeys(root.row);
    const columns =
      document.value.kind === 'struct' && asRow
        ? document.value.fields
        : [{ name: cosmos ? RAW_BODY : 'value', value: orNull(asText(document), root.row) }];
    operations.push({ kind: 'select', columns });
    this.frames.push({ name: 'documents', input: this.inputOf(root), operations });

    const times = tables.some(({ columns }) => columns.some(({ type }) => /timestamp|instant/.test(type.kind)));
    const write: NestPipeline['write'] = cosmos
      ? {
          comment: COSMOS_SETUP,
          format: COSMOS_FORMAT,
          mode: 'append',
          options: cosmosOptions(cosmosContainer(location)),
        }
      : {
          format: asRow ? 'json' : 'text',
          options: asRow && times ? EXACT_TIMES : {},
          path: location ?? { example: 'documents' },
        };
    return { settings: [], frames: this.frames, write };
  }

  private contextOf(table: NestTable, operations: Operation[]): Context {
    return { table, operations, newName: columnNamer(table.columns.map(({ name }) => name)) };
  }

  private build(part: DocumentPart, context: Context, id?: Expression): Built {
    if (part.kind === 'column') {
      const value = column(part.column);
      if (part.type.kind === 'mixed') return { value: helper('json_or_string', value), isText: true };
      return { value, isText: part.type.kind === 'json' };
    }
    if (part.kind !== 'object') return this.gather(part, context);

    const fields = part.fields.map(({ key, part }) => ({ name: key, ...this.build(part, context) }));
    if (id) fields.unshift({ name: 'id', value: id, isText: false });
    if (fields.length && !fields.some(({ isText }) => isText))
      return { value: { kind: 'struct', fields }, isText: false };
    const named: Named[] = fields.map((each) => ({ name: each.name, value: asText(each) }));
    return {
      value: named.length ? { kind: 'helper', name: 'json_object', args: [], named } : literal('{}'),
      isText: true,
    };
  }

  /** Adds a frame with one row for each parent of the part's table, and joins it to the parent. */
  private gather(part: DocumentPart & { kind: 'array' | 'map' }, parent: Context): Built {
    const { table, link } = part;
    const operations: Operation[] = [];
    const row = this.build(table.row, this.contextOf(table, operations));
    const keys = link.map(({ parentColumn }) => parentColumn);
    const newName = columnNamer(keys);
    const [position, item] = [newName('position'), newName('item')];
    const isText = row.isText || part.kind === 'map';
    const text = orNull(asText(row), table.row);
    const order = column(part.kind === 'map' ? part.keyColumn : part.orderBy);
    const entry = call('concat', helper('as_json', cast(order, STRING)), ':', text);
    const value = part.kind === 'map' ? entry : isText ? text : row.value;

    // collect_list keeps no order and drops NULLs, so it gathers pairs, which then sort by position.
    const pair: Expression = {
      kind: 'struct',
      fields: [position, item].map((name) => ({ name, value: column(name) })),
    };
    const name = parent.newName(table.alias);
    const links = link.map((each) => ({ name: each.parentColumn, value: column(each.column) }));
    operations.push(
      { kind: 'select', columns: [...links, { name: position, value: order }, { name: item, value }] },
      { kind: 'group', keys, name, value: field(call('sort_array', call('collect_list', pair)), item) },
    );
    const frame = this.newFrameName(table.name);
    this.frames.push({ name: frame, input: this.inputOf(table), operations });
    parent.operations.push({ kind: 'join', frame, on: keys });

    const items = call('coalesce', column(name), call('array'));
    if (!isText) return { value: items, isText };
    const [open, close] = part.kind === 'map' ? '{}' : '[]';
    return { value: call('concat', open, call('array_join', items, ','), close), isText };
  }

  private inputOf(table: NestTable): Input {
    const name = this.qualified
      ? dottedName(table.name)
      : [{ text: this.program.names.table(table.name), quoted: true }];
    if (this.program.from !== 'jdbc') return { kind: 'table', name };
    const quoted = (name: string): string => (isPlainWord(name) ? name : `"${name.replaceAll('"', '""')}"`);
    const connection = {
      url: { variable: 'JDBC_URL' },
      user: { variable: 'JDBC_USER' },
      password: { variable: 'JDBC_PASSWORD' },
    };
    const options = { dbtable: this.qualified ? table.name : quoted(table.name) };
    return { kind: 'read', format: 'jdbc', options, connection, paths: [] };
  }
}

/** The table whose row is being built, and the operations of its frame. */
interface Context {
  table: NestTable;
  operations: Operation[];
  newName: (wish: string) => string;
}

function helper(name: HelperName, value: Expression): Expression {
  return { kind: 'helper', name, args: [value] };
}

function asText({ value, isText }: Built): Expression {
  return isText ? value : helper('as_json', value);
}

/** Only a column can be NULL. An object leaves such a field out, but an array must keep its place. */
function orNull(text: Expression, part: DocumentPart): Expression {
  return part.kind === 'column' ? call('coalesce', text, 'null') : text;
}

function hasTwinKeys(root: DocumentPart): boolean {
  return partsWithin(root).some(
    (part) => part.kind === 'object' && differOnlyInCase(part.fields.map(({ key }) => key)),
  );
}
