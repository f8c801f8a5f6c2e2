// All that is taken from hyparquet's inner modules. They may change in any release, so its version is pinned.
import type { ColumnMetaData, Encoding, PageHeader, SchemaElement } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage } from 'hyparquet/src/datapage.js';
import { viewOf } from '../values/byte-buffer';
import { fixedSpans, writeSpans, type Spans } from '../values/spans';
import { widthOf } from './scalars';

export function readPageHeader(bytes: Uint8Array): { header: PageHeader; length: number } {
  const reader = { view: viewOf(bytes), offset: 0 };
  return { header: parquetHeader(reader), length: reader.offset };
}

export function decompress(bytes: Uint8Array, size: number, chunk: ColumnMetaData): Uint8Array {
  if (!(size >= 0 && size <= chunk.total_uncompressed_size)) throw new Error('a page is larger than its column');
  // Writers disagree on what compressing nothing gives.
  return size === 0 ? new Uint8Array(0) : decompressPage(bytes, size, chunk.codec, compressors);
}

/** The values of a page in one of the delta encodings, split into streams, or in ALP. */
export function decodeValues(bytes: Uint8Array, encoding: Encoding, count: number, element: SchemaElement): Spans {
  const levels = { definition_level_encoding: encoding, repetition_level_encoding: encoding };
  // With no path there are no levels, which leaves just the values to decode.
  const column = { type: element.type!, element, pathInSchema: [], schemaPath: [], parsers: DEFAULT_PARSERS };
  // hyparquet takes views of the buffer around the bytes that it is given, so they get a buffer of their own.
  const { dataPage: values } = readDataPage(
    new Uint8Array(bytes),
    { num_values: count, encoding, ...levels },
    { ...column, codec: 'UNCOMPRESSED' },
  );
  const width = widthOf(element);
  if (ArrayBuffer.isView(values) && values.byteLength === count * width!) {
    return fixedSpans(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), width!, count);
  }
  return writeSpans(count, bytes.length, (nth, out) => {
    const value: unknown = values[nth];
    if (!(value instanceof Uint8Array && value.length === (width ?? value.length)))
      throw new Error('a value is missing');
    out.append(value);
  });
}
