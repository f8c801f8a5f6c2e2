// Every suggestion on the public files was read and model-labelled as true. A change to these lists needs the same.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { bytesSource, Dataset } from '../../server/src/api';
import { corpusFiles } from '../support/files';

/** For each file, how many strings are offered a type, and then every other suggestion. */
const OFFERED = {
  'aws_codebuild_event.json': [
    4,
    "time:$.detail['additional-information']['build-start-time']",
    "time:$.detail['additional-information'].phases[*]['start-time']",
    "time:$.detail['additional-information'].phases[*]['end-time']",
  ],
  'azure_app_insights_export.jsonl': [1],
  'bitcoin_transactions.json': [0, 'time:$.txs[*].time'],
  'bls_timeseries.json': [2],
  'citm_catalog.json': [0, 'time:$.performances[*].start'],
  'cosmosdb_volcanoes.json': [6],
  'crypto_coin_pairs.json': [0, 'time:$.server_time'],
  'dynamodb_stream_event.json': [1, 'dynamodb:$', 'time:$.Records[*].dynamodb.ApproximateCreationDateTime'],
  'fhir_conditions.jsonl': [3],
  'geojson_wfs_features.json': [1],
  'giphy_search.json': [82],
  'har_http2_firefox.json': [
    1,
    'name-value:$.log.entries[*].request.headers',
    'name-value:$.log.entries[*].request.queryString',
    'name-value:$.log.entries[*].response.headers',
    "time:$.log.entries[*].response.headers[?@.name=='Date'].value",
    "time:$.log.entries[*].response.headers[?@.name=='Expires'].value",
    "time:$.log.entries[*].response.headers[?@.name=='Last-Modified'].value",
  ],
  'kubernetes_pod_list.json': [7],
  'kusto_v2_frames.json': [0, 'header-rows:$.Rows', 'absent-value:$.Rows[*][18]'],
  'mongo_oplog.jsonl': [0, 'mongodb:$'],
  'nasa_meteorites.json': [7],
  'nobel_prizes.json': [3],
  'opensearch_hits.json': [5],
  'otlp_logs.json': [
    3,
    'typed-values:$',
    'name-value:$.resourceLogs[*].resource.attributes',
    'name-value:$.resourceLogs[*].scopeLogs[*].scope.attributes',
    'name-value:$.resourceLogs[*].scopeLogs[*].logRecords[*].attributes',
    'name-value:$.resourceLogs[*].scopeLogs[*].logRecords[*].attributes[*].value.kvlistValue.values',
    'time:$.resourceLogs[*].scopeLogs[*].logRecords[*].timeUnixNano',
    'time:$.resourceLogs[*].scopeLogs[*].logRecords[*].observedTimeUnixNano',
  ],
  'quandl_india_gdp.json': [3, 'header-rows:$.data'],
  'rasa_user_events.json': [0, 'time:$.timestamp'],
  'shopify_products.json': [3],
  'thai_theaters.json': [1],
  'worldbank_gdp.json': [4],
};

it.each(corpusFiles('real').map((path) => [basename(path), path]))(
  '%s gets only true suggestions',
  async (name, path) => {
    const dataset = await Dataset.open([bytesSource(name, readFileSync(path))]);
    const first = (await dataset.flatten()).plan.suggestions;
    // Unwrapping and pivoting uncover more.
    const later = (await dataset.flatten({ acceptKinds: ['typed-values'], auto: true })).plan.suggestions;
    const others = [...first, ...later].filter(({ kind }) => kind !== 'typed-string').map(({ id }) => id);
    const typed = first.filter(({ kind }) => kind === 'typed-string');
    expect([typed.length, ...new Set(others)]).toEqual(OFFERED[name] ?? [0]);
  },
);
