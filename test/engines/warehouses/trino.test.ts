import { trino } from './trino/engine';
import { testWarehouse } from './suite';

testWarehouse(trino, {
  row: 'Trino',
  random: 40,
  tooSlow: ['4200 columns'],
  mutations: [
    ['an outer join turns inner', 'absent arrays', 'LEFT JOIN', 'JOIN'],
    ['positions start at 1', 'absent arrays, index', 'position - 1', 'position'],
    ['a path loses its quoting', 'keys with dots', '["a.b"]', '.a.b'],
    ['a cast skips its pattern', 'failing cast to integer', 'WHEN regexp_like(', 'WHEN true OR regexp_like('],
  ],
});
