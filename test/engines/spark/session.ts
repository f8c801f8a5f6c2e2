import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll } from 'vitest';
import { pythonWith } from '../../support/tools';

export const SPARK_3 = '3.5.10';
export const SPARK_4 = '4.3.0';

/** Code for `runner.py`. */
export interface SparkJob {
  language: 'python' | 'scala' | 'sql';
  code: string;
  /** Python that runs first, and Python that runs last and may set `RESULTS` to the DataFrames to return. */
  before?: string;
  after?: string;
  /** The names of the tables in `flat`. Absent when the code leaves none. */
  tables?: string[];
  split?: boolean;
}

/** For jobs of a few rows, planning and compiling take all the time. */
export const TINY_JOBS = {
  'spark.master': 'local[1]',
  'spark.sql.shuffle.partitions': 1,
  'spark.sql.adaptive.enabled': false,
  'spark.sql.autoBroadcastJoinThreshold': -1,
  'spark.sql.codegen.wholeStage': false,
  'spark.sql.codegen.factoryMode': 'NO_CODEGEN',
  'spark.sql.ui.explainMode': 'simple',
  'spark.sql.maxPlanStringLength': 1000,
  'spark.sql.constraintPropagation.enabled': false,
  'spark.python.sql.dataFrameDebugging.enabled': false,
  'spark.sql.dataFrameQueryContext.enabled': false,
  'spark.sql.artifact.isolation.enabled': false,
};

/** The Python and the environment for a Spark that stays on this machine and writes only below `folder`. */
export function sparkSetup(version: string, folder: string, settings = {}) {
  const python = pythonWith(`spark-${version}`, [`pyspark==${version}`]);
  const all = {
    'spark.ui.enabled': false,
    'spark.ui.showConsoleProgress': false,
    'spark.driver.host': '127.0.0.1',
    'spark.driver.memory': '2g',
    'spark.driver.extraJavaOptions': '-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC -Xss4m',
    'spark.local.dir': folder.replaceAll('\\', '/'),
    // Each version runs with its own default: off in 3.5, on in 4.
    'spark.sql.ansi.enabled': version === SPARK_4,
    ...settings,
  };
  const lines = Object.entries(all).map(([key, value]) => `${key} ${value}\n`);
  writeFileSync(join(folder, 'spark-defaults.conf'), lines.join(''));
  const env = {
    ...process.env,
    SPARK_CONF_DIR: folder,
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_HOME: undefined,
    // A local cluster's workers ask for it when Spark was not built from source.
    SPARK_SCALA_VERSION: version === SPARK_3 ? '2.12' : '2.13',
    PATH: dirname(python) + delimiter + process.env.PATH,
    PYSPARK_PYTHON: python,
    PYTHONUTF8: '1',
    // Java takes the encoding of file names from the locale.
    LC_ALL: 'C.UTF-8',
  };
  return { python, bin: dirname(python), env };
}

/** One JVM for the calling test file, started on first use. */
export function sparkSession(version: string, settings: object = TINY_JOBS) {
  const folder = mkdtempSync(join(tmpdir(), 'flatwise-spark-'));
  let child;
  let answers;
  let log = '';

  const start = () => {
    const { python, env } = sparkSetup(version, folder, settings);
    child = spawn(python, [join(import.meta.dirname, 'runner.py'), folder], { cwd: folder, env });
    child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
    child.stdin.on('error', (error) => (log += error.message));
    answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  };
  afterAll(async () => {
    if (child?.exitCode === null) {
      child.stdin.end();
      await once(child, 'close');
    }
    rmSync(folder, { recursive: true, force: true });
  });

  return {
    version,
    folder,
    /** For each job, its tables and what it printed, or its error. Equal jobs run once. */
    async run(jobs: SparkJob[]) {
      if (!child) start();
      const texts = jobs.map((job) => JSON.stringify(job));
      const distinct = [...new Set(texts)];
      child.stdin.write(`[${distinct.join(',')}]\n`);
      for (;;) {
        const { value, done } = await answers.next();
        if (done) throw new Error(`Spark ${version} stopped. It needs Java 17.\n${log}`);
        if (!value.startsWith('ANSWER ')) continue;
        const outcomes = JSON.parse(value.slice('ANSWER '.length));
        return texts.map((text) => outcomes[distinct.indexOf(text)]);
      }
    },
  };
}
