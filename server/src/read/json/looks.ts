const SCALAR = String.raw`(-?[\d.]+([eE][-+]?\d+)?|true|false|null)`;
const OBJECT_START = String.raw`\{\s*("|\}|/[/*]|$)`;
const ARRAY_START = String.raw`\[\s*([{["\]/]|$|${SCALAR}\s*(,|\]\s*(\n|$)))`;
const JSON_START = new RegExp(String.raw`^[\s\x1e]*(/[/*]|${OBJECT_START}|${ARRAY_START})`);

/** Whether text starts as JSON records do, and not as `[2026-02-01] …` or `[Report]` does. */
export function looksLikeJson(text: string): boolean {
  return JSON_START.test(text);
}

/** Whether the first line is text such as `[INFO] started`, which opens no array. */
export function startsWithTag(text: string): boolean {
  return /^\[[^[\]{"\n]*\][ \t:]*[^\s,]/.test(text) && !looksLikeJson(text);
}
