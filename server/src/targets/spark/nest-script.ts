import type { NestProgram } from '../../program/nest';
import type { Draft } from '../target';
import { nestPipelineOf } from './nest';
import { Script } from './script';
import type { Syntax } from './syntax';

/** A script that leaves a row for each document in `documents`, and saves them. */
export function writeNestScript(program: NestProgram, syntax: Syntax): Draft {
  const pipeline = nestPipelineOf(program);
  const script = new Script(pipeline, syntax);
  const { comment, format, mode, path } = pipeline.write;
  const settings = [...script.options(pipeline.write.options), ...(mode ? [`.mode("${mode}")`] : [])];
  const write = path
    ? script.chain('documents.write', [...settings, `.${format}(${script.speller.string(path)})`])
    : script.chain(`documents.write.format("${format}")`, [...settings, '.save()']);
  const driver =
    program.from === 'jdbc' ? `${script.comment("The database's JDBC driver must be on the cluster.")}\n` : '';
  return { text: driver + script.text([script.comment(comment) + write]), caveats: [] };
}
