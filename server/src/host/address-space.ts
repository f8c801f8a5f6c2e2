import { spawnSync } from 'node:child_process';
import { loadScanner } from '../read/json/scanner';

/** WebAssembly reserves gigabytes of address space, which `ulimit -v` may refuse. One flag of Node's avoids that. */
export function rerunIfAddressSpaceIsCapped(): void {
  const flag = '--disable-wasm-trap-handler';
  try {
    loadScanner();
  } catch (error) {
    if (!(error instanceof RangeError) || process.execArgv.includes(flag)) throw error;
    const { status } = spawnSync(process.execPath, [flag, ...process.execArgv, ...process.argv.slice(1)], {
      stdio: 'inherit',
    });
    process.exit(status ?? 1);
  }
}
