import { CommanderError } from 'commander';
import { InputError, UsageError } from '../api';
import { removeUnfinishedFiles, rerunIfAddressSpaceIsCapped } from '../host';
import { createProgram } from './program';
import { Terminal } from './terminal';

const BAD_INPUT = 1;
const BAD_USAGE = 2;
const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };

const terminal = new Terminal();

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    return;
  }
  const isExpected = error instanceof InputError || error instanceof UsageError;
  terminal.say(isExpected ? 'error' : 'internal error', (error as Error).message);
  if (process.env.FLATWISE_DEBUG) console.error(error);
  process.exitCode = error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code !== 'EPIPE') fail(new InputError(`Cannot write the output: ${error.message}.`));
  process.exit();
});
process.stderr.on('error', () => undefined);
process.on('exit', removeUnfinishedFiles);
for (const [signal, number] of Object.entries(SIGNAL_NUMBERS)) {
  process.on(signal, () => {
    terminal.clearProgress();
    process.exit(128 + number);
  });
}

async function main(): Promise<void> {
  rerunIfAddressSpaceIsCapped();
  await createProgram(terminal).parseAsync();
}

main()
  .catch(fail)
  .finally(() => terminal.clearProgress());
