// Bytes as text. A cast of bytes decodes them by the database's code page, whatever COLLATE follows it.
import { parenthesized } from '../text/layout';
import type { Bind } from './patterns';
import { AS_UTF8, EXACTLY, failure, LONG_TEXT } from './syntax';

/** The text that UTF-8 spells. For other bytes the query fails, or with `loose` gives NULL. */
export type Decoder = (bytes: string, bind: Bind, loose: boolean) => string;

/** SQL Server reads bytes as XML in UTF-8, in any database. XML would turn a carriage return into a line feed. */
export const decodeAsXml: Decoder = (bytes, bind, loose) => {
  const unended = `REPLACE(CAST(${bytes} AS varchar(max)), ']]>', ']]]]><![CDATA[>')`;
  const xml = `'<![CDATA[' + REPLACE(${unended}, CHAR(13), ']]>&#13;<![CDATA[') + ']]>'`;
  const parsed = bind(`${loose ? 'TRY_' : ''}CAST(CAST(${xml} AS varbinary(max)) AS xml)`, 'xml');
  return `${parsed}.value('.', '${LONG_TEXT}')`;
};

export const NEEDS_UTF8 = 'Text beyond ASCII needs valid UTF-8, and a database with a UTF-8 collation';

/** Synapse has no XML. Text that another code page garbled has more bytes than it came from. */
export const decodeByDatabase: Decoder = (bytes, bind, loose) => {
  const text = bind(`CAST(CAST(${bytes} AS varchar(max)) AS ${LONG_TEXT})`, 'decoded');
  const isGarbled = `DATALENGTH(${inUtf8(text)}) <> DATALENGTH(${bytes})`;
  return `CASE\n  WHEN ${isGarbled}\n  THEN ${loose ? 'NULL' : failure(`'${NEEDS_UTF8}'`)}\n  ELSE ${text}\nEND`;
};

/** NULL unless it is Base64, on which OPENJSON would fail. */
export function ifBase64(text: string): string {
  const exact = `CAST(${text} AS ${LONG_TEXT}) ${EXACTLY}`;
  const tests = [`${exact} NOT LIKE '%[^A-Za-z0-9+/=]%'`, `${text} NOT LIKE '%=%[^=]%'`, `${text} NOT LIKE '%==='`];
  return `CASE WHEN LEN(${text}) % 4 = 0\n  AND ${tests.join('\n  AND ')}\n  THEN ${text} END`;
}

/** The bytes of text with escapes such as %2F. `text` has a binary collation. */
export function unescapedBytes(text: string): string {
  const hex = (part: string): string => `CONVERT(varchar(max), CAST(${inUtf8(part)} AS varbinary(max)), 2)`;
  return parenthesized([
    '-- Each escape such as %2F is a byte of UTF-8.',
    'SELECT CONVERT(varbinary(max), STRING_AGG(CASE',
    "  WHEN piece.value LIKE '[%][0-9A-Fa-f][0-9A-Fa-f]%'",
    `  THEN SUBSTRING(piece.value, 2, 2) + ${hex('SUBSTRING(piece.value, 4, 1024)')} ${EXACTLY}`,
    `  ELSE ${hex('piece.value')}`,
    "END, '') WITHIN GROUP (ORDER BY CAST(piece.[key] AS int)), 2)",
    `FROM OPENJSON('["' + REPLACE(STRING_ESCAPE(${text}, 'json'), '%', '","%') + '"]') AS piece`,
  ]);
}

export function inUtf8(text: string): string {
  return `CAST(${text} ${AS_UTF8} AS varchar(max))`;
}
