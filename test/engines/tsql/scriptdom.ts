import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { installOnce, pythonWith, toolsFolder } from '../../support/tools';
import { pythonScript } from './python';

/** Microsoft's own wheel, which has ScriptDom 15 for every platform. */
const WHEEL = 'mssql-cli==1.0.0';
const LIBRARY = 'Microsoft.SqlServer.TransactSql.ScriptDom.dll';
const RUNTIME = 'dotnet-runtime=10';

/** The syntax errors that SQL Server's own grammar finds in a script. */
export const scriptDomErrors = pythonScript('scriptdom.py', () => {
  const python = pythonWith('scriptdom', ['pythonnet==3.0.5']);
  return [python, library(python), dotnetRoot()];
});

function library(python: string): string {
  const folder = toolsFolder('scriptdom-library');
  installOnce(folder, WHEEL, () => {
    const platform = ['--only-binary', ':all:', '--platform', 'manylinux1_x86_64'];
    const quietly = ['--quiet', '--disable-pip-version-check', '--no-deps'];
    execFileSync(python, ['-m', 'pip', 'download', ...quietly, ...platform, '--dest', folder, WHEEL], {
      stdio: 'inherit',
    });
    const wheel = readdirSync(folder).find((name) => name.endsWith('.whl'));
    const files = unzipSync(readFileSync(join(folder, wheel)), { filter: ({ name }) => name.endsWith(LIBRARY) });
    writeFileSync(join(folder, LIBRARY), Object.values(files)[0]);
  });
  return join(folder, LIBRARY);
}

function dotnetRoot(): string {
  const own = onPath('dotnet');
  if (own) return dirname(realpathSync(own));
  const micromamba = onPath('micromamba');
  if (!micromamba) throw new Error('ScriptDom needs .NET. Put dotnet on the PATH, or micromamba to install it.');
  const folder = toolsFolder('dotnet');
  const prefix = join(folder, 'environment');
  installOnce(folder, RUNTIME, () => {
    const create = ['create', '--yes', '--quiet', '--prefix', prefix, '--channel', 'conda-forge', RUNTIME];
    execFileSync(micromamba, create, { stdio: 'inherit' });
  });
  return join(prefix, 'lib', 'dotnet');
}

function onPath(program: string): string | undefined {
  const name = process.platform === 'win32' ? `${program}.exe` : program;
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}
