import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installOnce, toolsFolder } from '../../support/tools';

/** Has Maven fetch these artifacts on first use. Gives the value for `spark.jars`. */
export function jarsOf(name: string, artifacts: string[]): string {
  const folder = toolsFolder(name);
  installOnce(folder, artifacts.join('\n'), () => {
    for (const artifact of artifacts) {
      const goal = 'org.apache.maven.plugins:maven-dependency-plugin:2.8:copy';
      const args = ['-q', '-B', goal, `-Dartifact=${artifact}`, `-DoutputDirectory=${folder}`];
      execFileSync('mvn', args, { cwd: folder, stdio: 'inherit', shell: process.platform === 'win32' });
    }
  });
  const wanted = artifacts.map((artifact) => `${artifact.split(':').slice(1).join('-')}.jar`);
  return wanted.map((jar) => pathToFileURL(join(folder, jar)).href).join(',');
}
