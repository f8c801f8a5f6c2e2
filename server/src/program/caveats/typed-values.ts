import type { DataType } from '../../common/data-type';
import { valuesIn } from '../../plan/traversal';
import type { FileFacts, ParquetFeature } from '../../read/file-facts';
import { columnsOf, type Program } from '../program';
import { caveatOn, namesOf, type Caveat } from './caveats';

type Kind = DataType['kind'];

/** The columns that read a value of one of these types. */
export function columnsReading(program: Program, ...kinds: Kind[]): ReturnType<typeof columnsOf> {
  return columnsOf(program).filter(({ value }) =>
    valuesIn(value).some((each) => each.kind === 'read' && kinds.includes(each.type.kind)),
  );
}

export function filesHaving(program: Program, feature: ParquetFeature): FileFacts[] {
  return program.scan.sample.filter((file) => file.features?.includes(feature));
}

/** A feature is known for a whole file, so every column of a type that it concerns is at risk. */
export function namesTouchedBy(program: Program, feature: ParquetFeature, ...kinds: Kind[]): string[] {
  return filesHaving(program, feature).length > 0 ? namesOf(columnsReading(program, ...kinds)) : [];
}

export function nanosecondsCaveat(program: Program, engine: string): Caveat[] {
  const names = namesTouchedBy(program, 'nanoseconds', 'timestamp', 'instant', 'time', 'json');
  return caveatOn('nanoseconds', engine, names);
}

export function oldCalendarCaveat(program: Program, engine: string): Caveat[] {
  const names = namesTouchedBy(program, 'legacy-calendar', 'date', 'timestamp', 'instant', 'json');
  return caveatOn('old-calendar', engine, names);
}

export function castDoublesCaveat(program: Program, engine: string): Caveat[] {
  const cast = columnsReading(program, 'double').filter(({ value }) => value.kind === 'cast');
  return caveatOn('number-notation', engine, namesOf(cast), 'very large and small doubles with an exponent');
}
