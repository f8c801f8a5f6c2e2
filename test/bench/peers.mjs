// Each shape of JSON, side by side with the peers.
import { input } from './inputs.mjs';
import {
  flatwise,
  header,
  inMegabytes,
  inSeconds,
  installPeers,
  measure,
  peer,
  PEERS,
  row,
  sizeOfOutput,
  summarise,
} from './processes.mjs';

/** These take up to minutes, so they run once. */
const SLOW_PEERS = ['flatterer', 'pandas'];
const SHAPES = ['telemetry', 'orders', 'wide'];

/** The tools take turns, so that a slow spell of the machine falls on all alike. */
function race(job, { shape, file }, peers, runs) {
  const results = [[], ...peers.map(() => [])];
  for (let run = 0; run < runs; run++) {
    results[0].push(measure(flatwise(job, file)));
    const expected = run === 0 && job === 'csv' && sizeOfOutput(job);
    peers.forEach((name, nth) => {
      if (run > 0 && SLOW_PEERS.includes(name)) return;
      results[nth + 1].push(measure(peer(name, job, shape, file)));
      const size = expected && name !== 'flatterer' && sizeOfOutput(job);
      if (size && size !== expected) throw new Error(`${name} wrote ${size} rows and columns, not ${expected}`);
    });
  }
  return results;
}

export function compare(job, peers, { megabytes, runs }) {
  installPeers(peers);
  const names = ['Flatwise', ...peers.map((name) => `${name} ${PEERS[name]}`)];
  const inputs = SHAPES.flatMap((shape) => ['lines', 'array'].map((layout) => ({ shape, layout })));
  const results = inputs.map(({ shape, layout }) =>
    race(job, { shape, file: input(shape, megabytes, layout) }, peers, runs).map(summarise),
  );
  const table = (title, cell) => {
    console.log(`\n${job}, ${megabytes} MB: ${title}\n`);
    header('Input', ...names);
    inputs.forEach(({ shape, layout }, nth) =>
      row(`${shape}, ${layout}`, ...results[nth].map((result) => cell(result, results[nth][0]))),
    );
  };
  table(
    'time',
    (result, ours) =>
      inSeconds(result.seconds) +
      (result === ours ? '' : ` (${(result.seconds / ours.seconds).toFixed(1)} times ours)`),
  );
  table('peak memory', (result) => inMegabytes(result.megabytes));
}
