import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65534;

function programsFolder() {
  const installed = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin')) : [];
  const found = [...process.env.PATH.split(delimiter), ...installed].find((folder) =>
    existsSync(join(folder, 'initdb')),
  );
  if (!found) throw new Error("PostgreSQL's server is not installed: there is no initdb on the PATH.");
  return found;
}

/** Starts a PostgreSQL server that listens only on a socket in a temporary folder. */
export function startPostgres() {
  const programs = programsFolder();
  const folder = mkdtempSync(join(tmpdir(), 'flatwise-postgres-'));
  // The server refuses to run as root.
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  const data = join(folder, 'data');
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', data, ...args], { ...user, cwd: folder });
  run('initdb', '--username=flatwise', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync');
  run('pg_ctl', '-w', '-l', join(folder, 'log'), '-o', `-F -k ${folder} -c listen_addresses=`, 'start');
  return {
    connection: { host: folder, port: 5432, user: 'flatwise', database: 'postgres' },
    stop() {
      run('pg_ctl', '-w', '-m', 'immediate', 'stop');
      rmSync(folder, { recursive: true });
    },
  };
}
