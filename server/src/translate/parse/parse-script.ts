import { Cursor, Refusal, refuse } from '../../schema/text/usql/cursor';
import { parseExpression } from '../../schema/text/usql/parse-expression';
import { parseDeclaration, parseOperator } from '../../schema/text/usql/parse-extract';
import { parseType } from '../../schema/text/usql/types';
import { parseOrdering, parseQuery } from './parse-query';
import type { Statement } from './script';

/** The translation of JsonExtractor and JsonTuple stands in for these. */
const JSON_ASSEMBLIES = ['Newtonsoft.Json', 'Microsoft.Analytics.Samples.Formats'];

const MOST_TOKENS = 100_000;

const CATALOG = 'is a statement of the U-SQL catalog, which Spark does not have.';
const COUNTERPARTS: [RegExp, string][] = [
  [/^\w+ (TABLE|EXTERNAL)/, `${CATALOG} Use saveAsTable, or the same statement in spark.sql.`],
  [/^INSERT/, `${CATALOG} Use write.mode("append").saveAsTable.`],
  [/^\w+ VIEW/, `${CATALOG} Use createOrReplaceTempView.`],
  [/^\w+ (FUNCTION|PROCEDURE)/, `${CATALOG} Write a function that takes and returns DataFrames.`],
  [/^USE/, `${CATALOG} Use spark.catalog.setCurrentDatabase.`],
  [/^(CREATE|DROP|ALTER|TRUNCATE|UPDATE|IMPORT|EXPORT)/, `${CATALOG} Use Spark's own catalog through spark.sql.`],
  [/^DEPLOY/, 'copies files to the workers. In Spark, use SparkContext.addFile.'],
  [/^IF/, 'is not translated. Use the if of Python or Scala around the translated statements.'],
  [/^RETURN/, 'belongs to a function. Write one that returns a DataFrame.'],
];

/** Never throws: a statement that does not parse is `refused`, and the next one is read. */
export function parseScript(text: string): Statement[] {
  const cursor = new Cursor(text);
  const statements: Statement[] = [];
  while (cursor.peek().kind !== 'end') {
    if (cursor.take(';')) continue;
    const { position } = cursor;
    const first = cursor.peek();
    try {
      const statement = parseStatement(cursor);
      if (cursor.peek().kind !== 'end') cursor.expect(';');
      if (cursor.position - position > MOST_TOKENS)
        refuse('This statement is too long. Move its values to a file.', first);
      statements.push({ ...statement, ...cursor.since(first) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      cursor.position = position;
      const assigns = skipStatement(cursor);
      const { reason, offset = first.start } = error;
      statements.push({ kind: 'refused', reason, offset, assigns, ...cursor.since(first) });
    }
  }
  return statements;
}

function parseStatement(cursor: Cursor): Statement {
  const first = cursor.peek();
  if (cursor.sees('DECLARE')) return parseDeclaration(cursor);
  if (first.kind === 'variable') {
    cursor.next();
    cursor.expect('=');
    return { kind: 'assign', name: first.text, query: parseQuery(cursor), ...cursor.since(first) };
  }
  if (cursor.take('OUTPUT')) {
    const query = parseQuery(cursor);
    cursor.expect('TO');
    const path = parseExpression(cursor);
    const ordering = parseOrdering(cursor);
    cursor.expect('USING');
    const outputter = parseOperator(cursor, 'an outputter');
    return { kind: 'output', query, path, ordering, outputter, ...cursor.since(first) };
  }
  if (cursor.take('USING')) {
    const { name } = parseType(cursor, 'a namespace');
    if (cursor.take('=')) return { kind: 'alias', name, meaning: parseType(cursor).name, ...cursor.since(first) };
    return { kind: 'nothing', ...cursor.since(first) };
  }
  if (cursor.peek(1).text === 'ASSEMBLY' || cursor.sees('REFERENCE', 'SYSTEM')) checkAssembly(cursor);
  else if (!cursor.sees('SET') || !cursor.peek(1).text.startsWith('@@')) refuseStatement(cursor);
  cursor.skipTo(';');
  return { kind: 'nothing', ...cursor.since(first) };
}

function checkAssembly(cursor: Cursor): void {
  const first = cursor.next();
  while (cursor.takeAny(['SYSTEM', 'ASSEMBLY', 'IF', 'NOT', 'EXISTS']));
  const { name } = parseType(cursor, "an assembly's name");
  if (JSON_ASSEMBLIES.some((known) => `.${name}`.endsWith(`.${known}`))) return;
  refuse(`The assembly ${name} is .NET code that Spark cannot run. Rewrite what the script uses of it as UDFs.`, first);
}

function refuseStatement(cursor: Cursor): never {
  const first = cursor.peek();
  const second = cursor.peek(1);
  const words = second.kind === 'keyword' && first.text !== 'IF' ? `${first.text} ${second.text}` : first.text;
  const counterpart = first.kind === 'keyword' && COUNTERPARTS.find(([pattern]) => pattern.test(words));
  if (counterpart) refuse(`${words} ${counterpart[1]}`, first);
  const called = first.kind === 'name' && cursor.attempt(() => parseOperator(cursor, 'a procedure'));
  if (called) refuse(`${called.name} is a procedure of the U-SQL catalog. Translate its body, as a function.`, first);
  return cursor.unexpected('a statement');
}

/** Moves past the statement's `;`, and past any blocks within it. Returns the variables that it assigns. */
function skipStatement(cursor: Cursor): string[] {
  const assigns: string[] = [];
  const blocks: string[] = [];
  const isConditional = cursor.sees('IF');
  for (let isFirst = true; cursor.peek().kind !== 'end'; isFirst = false) {
    const startsStatement = isFirst || [';', 'THEN', 'ELSE'].includes(cursor.peek(-1).text);
    const isDeclared = ['DECLARE', 'EXTERNAL', 'CONST'].includes(cursor.peek(-1).text);
    const { kind, text } = cursor.next();
    const isAssigned = isDeclared || (startsStatement && cursor.sees('='));
    if (kind === 'variable' && isAssigned && !blocks.includes('BEGIN')) assigns.push(text);
    const opens = text === 'BEGIN' || (text === 'IF' && startsStatement && (isConditional || blocks.length > 0));
    // A CASE outside any block has no `;` within, and may lack its END.
    if (opens || (text === 'CASE' && blocks.length)) blocks.push(text);
    else if (text === 'END') blocks.pop();
    else if (text === ';' && !blocks.length) break;
  }
  return assigns;
}
