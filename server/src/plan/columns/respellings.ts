/**
 * Ways to rewrite text so that a cast can read it. Every regular-expression engine reads the patterns alike. In a
 * replacement, a number stands for that group.
 */
export const RESPELLINGS = {
  /** `37.0` to `37`. */
  'whole-number': { pattern: '^(-?[0-9]+)[.]0+$', replacement: [1] },
  /** `2025-03-04T09:00:00+02:00` to `2025-03-04`, the day as it is written. */
  'date-alone': { pattern: '^([0-9]{4}-[0-9]{2}-[0-9]{2})[T ][0-9]{2}:[0-9]{2}[-+:.0-9Z]*$', replacement: [1] },
  /** `…09:00:00+0200` to `…09:00:00+02:00`. */
  'offset-colon': { pattern: '^([-0-9]+[T ][:.0-9]+[-+][0-9]{2})([0-9]{2})$', replacement: [1, ':', 2] },
  /** `/Date(1770000000000+0100)/` to `1770000000000`. The count is in UTC whatever the offset. */
  'date-wrapper': { pattern: '^/Date[(](-?[0-9]+)([-+][0-9]{4})?[)]/$', replacement: [1] },
} satisfies Record<string, { pattern: string; replacement: (number | string)[] }>;

export type Respelling = keyof typeof RESPELLINGS;
