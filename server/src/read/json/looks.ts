/** Whether text starts as JSON records do, and not as `[2026-02-01] …` or `[Report]` does. */
export function looksLikeJson(text: string): boolean {
  return /^[\s\p{Cc}]*(\/[/*]|\{\s*("|\}|\/[/*]|$)|\[\s*([{["\]/]|$|(-?[\d.]+([eE][-+]?\d+)?|true|false|null)\s*(,|\]\s*$|\]\s*\n)))/u.test(
    text,
  );
}
