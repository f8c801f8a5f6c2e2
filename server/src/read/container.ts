import type { NamedKind } from '../common/data-files';
import type { Declared } from '../common/declared';
import type { Place } from '../common/errors';
import type { FileFacts, Quirk } from './file-facts';
import type { ParquetFile } from './parquet-file';
import type { ByteSource, Spool } from './source';

/** A way of storing records in a file. Nothing outside its folder knows how it is recognised or read. */
export interface Container {
  format: FileFacts['format'];
  /** How such files are named, which decides what a folder's table is made of. */
  kind: NamedKind;
  /** Its bytes are not text, so they have no encoding to undo. */
  binary?: boolean;
  recognises(head: Head): boolean;
  /** `source` is unpacked and, unless binary, UTF-8. */
  open(source: ByteSource, opening: Opening): Promise<Contents>;
}

/** How a file starts. */
export interface Head {
  bytes: Uint8Array;
  text: string;
  /** Whether more follows, so that the last line may be cut. */
  isCut: boolean;
  /** What the file's name says, which settles content that could be either. */
  named?: NamedKind;
}

/** What a lake table says of one of its files. */
export interface InTable {
  /** Their numbers in the file, ascending. */
  deletedRows?: ArrayLike<number>;
  /** What the table calls a field, given the fields that lead to it. Undefined for one that it has dropped. */
  nameOf?(path: StoredField[]): string | undefined;
}

export interface StoredField {
  name: string;
  fieldId?: number;
}

export interface Opening {
  head: Head;
  inTable?: InTable;
  /** Only the start of the file is in `source`, so its last record may be cut. */
  partial: boolean;
  /** Gives the bytes that `write` makes. When only a sample is wanted, it stops `write` early by throwing. */
  rewrite(write: (spool: Spool) => Promise<void>): Promise<ByteSource>;
  /** Reports a record that is left out. Throws unless such records are to be skipped. */
  skip(fault: Fault): void;
}

/** A broken place in a file. */
export interface Fault {
  reason: string;
  place: Required<Place>;
}

/** A file's records, in one of the two forms that later stages read. */
export interface Contents {
  /** JSON text, where each record of a text file starts on its own line of that file; or Parquet's blocks. */
  records: { json: ByteSource } | { parquet: ParquetFile };
  /** The schema that the file states. */
  shape?: Declared;
  facts?: Pick<FileFacts, 'delimited' | 'features'>;
  quirks?: Quirk[];
  notes?: FileNote[];
  /** A key that the container added, whose strings are text as it was written, whatever they look like. */
  verbatimKey?: string;
  /** Only the lines of `records` are the file's, so a place in it has no column to speak of. */
  linesOnly?: boolean;
}

export interface FileNote {
  code: string;
  severity: 'info' | 'warning';
  message: string;
}
