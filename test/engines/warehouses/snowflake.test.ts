import { snowflake } from './snowflake/engine';
import { testWarehouse } from './suite';

testWarehouse(snowflake, {
  row: 'Snowflake',
  random: 200,
  mutations: [
    ['an outer join turns inner', 'absent arrays', 'OUTER => true', 'OUTER => false'],
    ['a lone object is not wrapped', 'one or many', 'to_array(', 'as_array('],
    ['a path loses its quoting', 'keys with dots', ':"a.b"', ':a.b'],
    ['a keyword loses its quotes', 'keys with reserved words', 'AS "order"', 'AS order'],
  ],
});
