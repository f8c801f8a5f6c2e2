import { keywordCases } from '../embedded/keywords';
import {
  corpusCases,
  nestCases,
  parquetCases,
  randomCases,
  ruleCases,
  sampleCases,
  savedFileCases,
  suggestionCases,
  testEngine,
  testNest,
} from '../harness';
import { duckdb2, duckdb2Keywords, duckdb2Nesting } from './engine';

// The widest case is slow to plan, and DuckDB 1 runs it.
const isNarrow = ({ name }) => name !== '4200 columns';
const written = [...sampleCases(), ...ruleCases(), ...suggestionCases()].filter(isNarrow);
const splits = written.filter(({ recipe }) => recipe.split);
const keywords = keywordCases(await duckdb2Keywords());

testEngine('DuckDB 2 reads JSON', duckdb2(), [...written, ...keywords, ...randomCases(60), ...corpusCases()]);
testEngine('DuckDB 2 reads files as saved', duckdb2(), savedFileCases());
testEngine('DuckDB 2 reads Parquet', duckdb2(), parquetCases());
testEngine('DuckDB 2 reads a column', duckdb2({ from: 'column' }), written);
testEngine('DuckDB 2 creates views', duckdb2({ form: 'view' }), splits);
testNest('DuckDB 2 nests', duckdb2Nesting, nestCases(20).filter(isNarrow));
