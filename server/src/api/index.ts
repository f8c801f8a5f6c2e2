// The one way in. A shell imports this folder, the host, the protocol and common types, and nothing below them.
export { Cancelled, InputError, UsageError } from '../common/errors';

// Input
export type { Fault } from '../read/container';
export { bytesSource, textSource, type ByteSource } from '../read/source';
export { printSchema, readSchemaText, SCHEMA_FORMATS, type SchemaFormat, type SchemaText } from '../schema/text';
export type { Host } from '../source/host';
export { Dataset, type OpenOptions } from './dataset';
export { declareDataset, faultNotes, openDataset, type DataInput, type InputOptions } from './open';

// Recipes and plans
export { fieldAt } from '../plan/field-at';
export type { Column, Note, Plan, Suggestion, Table } from '../plan/plan';
export { acceptSuggestion } from '../plan/readings/suggestions';
export { recipeFileName, saveRecipe } from '../plan/recipe/file';
export type { Recipe } from '../plan/recipe/recipe';
export type { CastLosses } from '../table/planning/cast-losses';
export type { Flattening } from '../table/planning/flattening';
export { acceptanceOf } from './suggestions';
export { checkData } from './check';
export { findRecipe, loadRecipe, unusedRecipeNotes } from './recipe-files';

// Tables
export { EXPORT_FORMATS, type ExportFormat } from '../table/export';
export type { ByteSink, Row, Rows } from '../table/rows';
export { cleanRecords } from './clean';
export { formatOfOutput, saveTables, saveTexts, writeTable, type TableOptions } from './save';

// Code
export { DRIFT_POLICIES } from '../program/options';
export { generateCode, generateNestCode, targets } from '../targets';
export type { CodeOptions, GeneratedCode, NestOptions, Target } from '../targets/target';
export { saveCode, writeCode } from './code';
export { translateFile, translateScript, TRANSLATION_TARGETS, type TranslatedScript } from './translate';
