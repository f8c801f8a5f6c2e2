/** What may differ from the preview: anything in the `table`, the values of the named `columns`, or `nothing`. */
type Reach = 'table' | 'columns' | 'nothing';

const CLEAN = 'Run "flatwise clean" on it and read the result.';
const EDIT = 'Replace those values first.';

/** Every caveat of every engine, by its one code. `{names}` are what it is about; `{detail}` is the engine's own. */
// prettier-ignore
export const CAVEATS = {
  // How files are saved.
  format: ['table', '{detail}'],
  encoding: ['table', `{engine} does not read the encoding of {names}. ${CLEAN}`],
  'byte-order-mark': ['table', `{engine} does not read the byte-order mark of {names}. ${CLEAN}`],
  gzip: ['table', `{engine} does not unpack the gzip of {names}. ${CLEAN}`],
  zstd: ['table', `{engine} does not unpack the Zstandard of {names}. ${CLEAN}`],
  zip: ['table', `{engine} does not unpack the zip archive of {names}. ${CLEAN}`],
  packed: ['table', '{engine} reads Parquet and Avro only as they were written. Unpack {names} first.'],
  concatenated: ['table', `{engine} needs one record on each line, unlike {names}. ${CLEAN}`],
  comments: ['table', `{engine} does not read the comments in {names}. ${CLEAN}`],
  'trailing-commas': ['table', `{engine} does not read the trailing commas in {names}. ${CLEAN}`],
  separators: ['table', `{engine} does not read the separators between the records of {names}. ${CLEAN}`],
  'log-prefix': ['table', `{engine} does not read the text before the JSON in {names}. ${CLEAN}`],
  'python-literals': ['table', `{engine} does not read the Python values in {names}. ${CLEAN}`],
  'padded-csv': ['table', `{engine} does not pass over the empty rows or the spaces after separators in {names}. ${CLEAN}`],
  'no-header': ['table', `{engine} takes the first row of {names} for a header. ${CLEAN}`],
  'empty-cells': ['columns', '{engine} may read a quoted empty cell as NULL, in {names}.'],
  'invalid-records': ['table', '{engine} does not skip the broken records of {names}. Run "flatwise clean --skip-invalid" on it and read the result.'],
  'duplicate-keys': ['table', '{engine} does not keep the last of the duplicate keys in {names}. {detail}'],
  'non-finite': ['table', `{engine} does not read NaN and Infinity in {names}. ${EDIT}`],
  nul: ['table', `{engine} does not read the \\u0000 in {names}. ${EDIT}`],
  'lone-surrogate': ['table', `{engine} does not read the half surrogate pairs in {names}. ${EDIT}`],
  'unlike-files': ['table', 'The files must be saved alike, and these differ in layout or encoding: {names}. Run "flatwise clean" on them and read the results.'],
  'hidden-files': ['table', '{engine} passes over a file whose name starts with "_" or "."{detail}. Rename {names}.'],
  'compression-name': ['table', '{engine} unpacks a file by how its name ends, such as ".gz". Rename {names}.'],
  'whole-file': ['table', `{engine} shares only JSON Lines between tasks, so one task must hold all of {names}. ${CLEAN}`],

  // Where the records are.
  'needs-table': ['nothing', 'A {detail} has no variable to hold JSON text, so this reads a table with one record in each row.'],
  'local-path': ['nothing', '{engine} reads only Azure storage, not a Windows path. Upload the files and fill in their URL.'],
  'relative-path': ['table', "{engine} looks for a table's relative path in its warehouse folder. Write the whole path."],
  'secret-left-out': ['nothing', 'The query string of the URL was left out, since it may be a secret. Put it in a credential.'],
  'no-file-name': ['columns', 'This source has no files, so {names} is NULL.'],
  'whole-path': ['columns', "{engine} cannot tell where this folder starts in a file's path, so {names} holds the whole path. Give --location with the folder's name."],
  'fixed-files': ['nothing', "{engine} cannot list a folder, so this reads the sample's files by name and misses later ones. {detail}"],
  'record-order': ['columns', "These records have no order, so {names} numbers them by their content. The tables link up, but the numbers are not the preview's and change with the data. A key from the data avoids that."],
  'inferred-schema': ['table', 'A DataFrame with an inferred schema lacks empty objects, empty keys, null entries of maps and records that are not objects, so this code may fail or miss them. Generate the code from the file to avoid this.'],
  'inferred-values': ['columns', 'With an inferred schema, {names} may lack null keys and the last digits of long numbers. Generate the code from the file to avoid this.'],
  'run-time-schema': ['table', "This function follows the DataFrame's own schema and explodes nothing, so its table may not be the preview's."],

  'string-or-json': ['table', '{engine} cannot tell a string such as "[1]" from the JSON that it spells. In a field that may be {detail}, it takes such a string for the JSON.'],

  // Numbers.
  'long-fractions': ['columns', '{engine} reads fractions as doubles, so numbers in {names} keep only about 17 digits.'],
  'wide-integers': ['columns', "{engine}'s JSON holds integers of 64 bits, so longer ones in {names} keep only about 17 digits."],
  'wide-numbers': ['columns', '{engine} reads a number {detail} as a double, so any such in {names} may lose digits.'],
  'number-notation': ['columns', '{engine} rewrites numbers ({detail}) before the cast of {names}, which can change its result.'],
  'number-text': ['columns', '{engine} passes the numbers in {names} through a double, which rounds or respells some. {detail}'],
  overflow: ['table', '{engine} cannot load a record with a number beyond 1.8e308, as in {names}. Write it as a string.'],
  subnormal: ['columns', 'float stops at 2.23e-308, so smaller values of {names} may become 0. Cast to text to keep them.'],
  'float-digits': ['columns', 'FOR JSON writes a float with 16 digits and an exponent, so values that need 17 are rounded in {names}. A decimal column is written exactly.'],

  // Parquet.
  'parquet-type': ['table', '{engine} may refuse the {detail} in {names}. Drop those columns, or use the duckdb target.'],
  'unlike-types': ['table', '{engine} cannot read one column as two types, and {names} has other types than the rest. Rewrite those files, or use the duckdb target.'],
  'old-calendar': ['columns', 'Spark wrote this data in its old calendar, so {engine} shifts the days before 1582 in {names}.'],
  'old-list': ['table', `{engine} misreads the old form of Parquet's lists in {names}. ${CLEAN}`],
  'range-index': ['table', `{engine} does not find the index that pandas keeps in the metadata of {names}. ${CLEAN}`],
  nanoseconds: ['columns', 'The data has times in nanoseconds. Those in {names} may be cut to microseconds.'],
  spelling: ['columns', '{engine} has its own text for {detail}, so {names} may spell them differently.'],
  'names-differ-in-case': ['table', '{engine} ignores case in the names of fields, so it reads another field for {names}.'],

  // Sizes and names.
  renamed: ['nothing', '{engine} allows names of {detail}, so some were changed: {names}. Rename them to choose your own.'],
  'empty-key': ['table', '{engine} cannot look up the empty key "". Drop its columns, or treat its object as a map.'],
  'too-many-columns': ['table', '{engine} allows {detail} columns here, and there are more in {names}. Drop some, or keep an object as JSON or read it as a map.'],
  'too-deep': ['table', '{engine} fails past {detail}, and this data may need more. Keep the deepest values as JSON.'],
  'too-long': ['table', '{engine} cannot take values over {detail}, which {names} has. Drop it.'],
  'row-too-big': ['table', '{engine} stores at most 8 kB in a row, which a full row of {names} exceeds. Drop some columns, or use a view.'],
  'long-map-keys': ['columns', 'OPENJSON cuts the keys in {names} to {detail} characters. Keep the map as JSON to keep them whole.'],
  'long-keys': ['nothing', 'A primary key takes at most 900 bytes, and some are longer, so the tables have no key constraints.'],

  // Cosmos DB.
  'cosmos-id': ['nothing', '{detail}'],
  'document-size': ['nothing', 'The largest document has {detail} MB, and Cosmos DB takes at most 2 MB. Keep its longest array in a container of its own.'],
  'cosmos-digits': ['columns', 'Cosmos DB stores numbers as doubles, so {names} may lose digits. Cast to text to keep them.'],
  'many-properties': ['table', 'The analytical store keeps the first 1,000 properties over all levels, and this data has {detail}. Columns of the others are NULL.'],
  'cosmos-one-type': ['columns', 'The analytical store keeps one type for each property, so {names} may lose values of other types.'],
  'cosmos-one-or-many': ['table', 'The analytical store keeps one type for each property, so it loses the objects or the arrays of a property that has both.'],

  // Options.
  'engine-advice': ['nothing', '{detail}'],
  unguarded: ['nothing', 'In later data, {engine} cannot notice {detail}.'],
  'idle-option': ['nothing', '{detail}'],
  'needs-version': ['nothing', 'This code needs at least {detail}.'],
  'several-models': ['nothing', 'A dbt model holds one query. Give --out with a folder to get a file for each of these.'],
} satisfies Record<string, [Reach, string]>;

export type CaveatCode = keyof typeof CAVEATS;
