import { indent } from '../text/layout';
import { escapeUnprintable, isPrintable } from '../text/quoting';

const WIDTH = 88;

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

export function isIdentifier(name: string): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name) && !KEYWORDS.has(name);
}

export function string(text: string): string {
  return escapeUnprintable(JSON.stringify(text));
}

/** A raw string where that spares doubled backslashes. */
export function regex(pattern: string): string {
  return pattern.includes('\\') && isPrintable(pattern) && !/"|\\$/.test(pattern) ? `r"${pattern}"` : string(pattern);
}

/** On one line when that is short, else with each item on its own. */
export function bracketed(open: string, items: string[], close: string): string {
  const line = open + items.join(', ') + close;
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open}\n${indent(items.map((item) => `${item},\n`).join(''), 4)}${close}`;
}

export function call(name: string, ...args: string[]): string {
  return bracketed(`${name}(`, args, ')');
}

export function method(target: string, name: string, ...args: string[]): string {
  return target + call(`.${name}`, ...args);
}

export function list(items: string[]): string {
  return bracketed('[', items, ']');
}

export function dictionary(entries: [key: string, value: string][]): string {
  const items = entries.map(([key, value]) => `${string(key)}: ${value}`);
  return bracketed('{', items, '}');
}

/** A list comprehension. */
export function forEach(item: string, loop: string): string {
  const line = `[${item} ${loop}]`;
  return line.length <= WIDTH && !line.includes('\n') ? line : `[\n${indent(`${item}\n${loop}`, 4)}\n]`;
}
