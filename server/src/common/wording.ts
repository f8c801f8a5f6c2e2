export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function formatMebibytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MiB`;
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Up to three quoted names for a message, and how many more there are. */
export function listed(names: string[]): string {
  const shown = names.slice(0, 3).map((name) => `"${name.length > 70 ? `${[...name].slice(0, 70).join('')}…` : name}"`);
  return shown.join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}
