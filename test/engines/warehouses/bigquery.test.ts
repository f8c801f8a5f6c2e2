import { bigquery } from './bigquery/engine';
import { testWarehouse } from './suite';

testWarehouse(bigquery, {
  row: 'BigQuery',
  random: 60,
  largestFile: 50_000,
  tooSlow: ['4200 columns'],
  mutations: [
    ['an outer join turns inner', 'absent arrays', 'LEFT JOIN', 'CROSS JOIN'],
    ['a map keeps its escaped keys', 'maps', 'json_value(escaped)', 'escaped'],
    ['a path loses its quoting', 'keys with dots', "['a.b']", '.a.b'],
  ],
});
