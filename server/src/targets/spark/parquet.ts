import type { FileFacts, ParquetFeature } from '../../read/file-facts';
import type { SessionSetting } from './pipeline';

const FOR_PLAIN_READER: ParquetFeature[] = ['byte-stream-split', 'duckdb'];
const UNREADABLE: ParquetFeature[] = ['nanoseconds', 'uuid', 'float16', 'interval', 'long-decimal'];

export function parquetSettings(file: FileFacts | undefined): SessionSetting[] {
  if (!file?.features?.some((feature) => FOR_PLAIN_READER.includes(feature))) return [];
  const reason = "Spark 3.5's quicker reader refuses how this Parquet is encoded. Spark 4 does not need this.";
  return [{ key: 'spark.sql.parquet.enableVectorizedReader', value: 'false', reason }];
}

export function hasUnreadableTypes(file: FileFacts): boolean {
  return file.features?.some((feature) => UNREADABLE.includes(feature)) ?? false;
}
