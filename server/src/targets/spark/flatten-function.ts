import { UsageError } from '../../common/errors';
import { caveatIf } from '../../program/caveats/caveats';
import type { Program } from '../../program/program';
import type { Draft } from '../target';
import { pipelineOf } from './frames';
import { python } from './python';
import { Script, asCode } from './script';

const DEFINITION = `
def flatten_structs(frame, separator="_"):
    """Gives each field of each struct, at any depth, a column named after its path.

    Arrays and maps stay as they are: explode one, then call this again.
    Where two paths give one name, ignoring case, the later gets a number.
    """

    def leaves(value, path, data_type):
        if not isinstance(data_type, StructType) or not data_type.fields:
            yield separator.join(path), value
            return
        for field in data_type.fields:
            yield from leaves(value.getField(field.name), path + [field.name], field.dataType)

    found = [
        leaf
        for field in frame.schema.fields
        for leaf in leaves(F.col("\`" + field.name.replace("\`", "\`\`") + "\`"), [field.name], field.dataType)
    ]
    wanted = {name.lower() for name, _ in found}
    used = set()
    columns = []
    for name, value in found:
        unique, copy = name, 1
        while unique.lower() in used or (copy > 1 and unique.lower() in wanted):
            copy += 1
            unique = f"{name}{separator}{copy}"
        used.add(unique.lower())
        columns.append(value.alias(unique))
    return frame.select(*columns)
`;

/** A Python function that flattens any DataFrame's structs when it runs, and a call of it on the plan's source. */
export function writeFlattenFunction(program: Program): Draft {
  const { shape } = program.scan;
  if (program.split) throw new UsageError('The form "function" makes one table, so it cannot be split.');
  if (program.scan.loose)
    throw new UsageError('The form "function" has no columns of its own, so it takes no --on-drift.');
  const pipeline = pipelineOf(program, false);
  const { input } = pipeline.tables[0].frame;
  const frames = pipeline.frames.slice(0, -1);
  const parsed = frames.some(({ operations }) => JSON.stringify(operations).includes('"from-json"'));
  const source = input.kind === 'variable' ? asCode(input.name) : frames.at(-1)!.name;
  const script = new Script({ ...pipeline, frames }, python);
  script.speller.used.types.add('StructType');
  const use = `flat = flatten_structs(${parsed ? `${source}.select("${shape.kind === 'object' && shape.fields.length ? 'record.*' : 'record'}")` : source})`;
  return {
    text: script.text([DEFINITION, use], program.fragment),
    caveats: caveatIf(true, 'run-time-schema', 'Spark'),
  };
}
