const OF_COLUMNS = `
  abs array array_compact array_distinct arrays_zip base64 coalesce collect_list concat count filter flatten floor get
  json_array_length json_object_keys map_entries map_from_entries map_values monotonically_increasing_id nullif raise_error
  regexp_extract_all replace size sort_array timestamp_micros timestamp_millis timestamp_seconds to_binary
  to_timestamp_ntz transform try_element_at try_to_binary try_to_timestamp unbase64 unhex url_decode`;
const OF_A_COLUMN = 'array_join decode get_json_object regexp_extract regexp_replace split substring_index';

const each = (names: string, firstPlain: number): [string, number][] =>
  names.match(/\w+/g)!.map((name) => [name, firstPlain]);

/** Functions that Python and Scala both have in Spark 3.5, each with its first argument that is a value and no column. */
export const FUNCTIONS = new Map([...each(OF_COLUMNS, Infinity), ...each(OF_A_COLUMN, 1)]);
