import { seeded } from '../../../support/random';
import { jsonLines } from '../cases/write';
import type { Change, Kind, Problem } from './change';
import { edited, fitting, orNothing, type Editable } from './edits';

const visit = (id: number) => ({
  id,
  seen: '2025-03-04T09:00:00',
  geo: { area: { zone: id, lat: 1.5 } },
  body: JSON.stringify({ level: id }),
  stops: [1, 2].map((no) => ({ no, paid: no === 1, by: { a: { qty: no, on: '2025-03-04' }, b: { qty: 0 } } })),
});

const visits: Editable = {
  file: 'visits.jsonl',
  text: jsonLines([visit(1), visit(2)]),
  recipe: { auto: true, maps: { '$.stops[*].by': true }, explode: ['$.stops[*].by'] },
  record: visit,
  rows: ({ id, seen, geo, body, stops }) =>
    orNothing(stops).flatMap((stop) =>
      orNothing(Object.entries(stop?.by ?? {})).map((entry) => ({
        ...{ id, seen, geo_area_zone: geo?.area?.zone, geo_area_lat: geo?.area?.lat },
        ...{ body_level: JSON.parse(body)?.level, stops_no: stop?.no, stops_paid: stop?.paid },
        ...{ stops_by_key: entry?.[0], stops_by_qty: entry?.[1]?.qty, stops_by_on: entry?.[1]?.on },
      })),
    ),
};

const INTEGERS = ['geo.area.zone', 'stops.#.no', 'stops.#.by.*.qty'];
const EITHER: Problem[] = ['wrong type', 'bad value'];

/** Places, and values that none of them can hold. `#` is any position and `*` any key of the map. */
const MISFITS: [Kind, string[], string[], Problem[]][] = [
  ['new key', ['geo.area.extra', 'stops.#.by.*.extra'], ['1', '"x"', '[1,2]'], ['new key']],
  ['number out of range', INTEGERS, ['-0.5', '1e40', '-1e-7', '7.000001'], EITHER],
  ['other scalar type', [...INTEGERS, 'geo.area.lat'], ['false', '"1,5"', '"none"'], ['wrong type']],
  ['other scalar type', ['stops.#.paid'], ['"maybe"', '-1', '0.5'], ['wrong type']],
  ['other time format', ['seen', 'stops.#.by.*.on'], ['"03/04/25"', '"2025-02-30"', '"today"'], ['bad value']],
  ['other structure', [...INTEGERS, 'stops.#.paid'], ['[1,2]', '{"value":1}'], ['wrong type']],
  ['other structure', ['geo.area', 'stops.#.by', 'stops.#.by.*'], ['[1,2]', '7', '"none"'], ['wrong type']],
  ['other structure', ['body'], ['"not JSON"', '"{\\"level\\":"'], EITHER],
];

/** Misfits deep in a record: within objects, a map in a list, and JSON in a string. */
export function seededChanges(seed: number): Change[] {
  const random = seeded(seed);
  const changes = MISFITS.map(([kind, places, values, problems]) => {
    const [place, json] = [random.pick(places), random.pick(values)];
    const choices = { '#': [0, 1], '*': ['a', 'b'] };
    const at = place.split('.').map((key) => random.pick(choices[key] ?? [key]));
    const path = `$.${place}`.replace(/\.[#*]/g, '[*]');
    return edited(`${json} at ${path}`, kind, visits, { at, path, json, problems });
  });
  const records = [fitting(visits), fitting(visits, { id: 3, body: null, stops: [{ no: 1, by: { z: { qty: 9 } } }] })];
  return [{ name: 'more visits', kind: 'data that fits', sample: visits, records }, ...changes];
}
