const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const AMOUNT = /(\d+(?:\.\d+)?) *(ms|[dhms]) */g;
const CENTURY = 36_525 * UNITS.d;

/** The milliseconds of a text such as `-1.5s` or `+1h 30m`. Throws if it is none. */
export function parseShift(text: string): number {
  const [, sign, amounts = ''] = /^\s*([+−-]?)\s*(.*?)\s*$/s.exec(text) ?? [];
  let total = 0;
  for (const [, count, unit] of amounts.matchAll(AMOUNT)) total += Number(count) * UNITS[unit as 's'];
  if (!/^0?$/.test(amounts.replace(AMOUNT, '')) || total > CENTURY)
    throw new Error(`"${text}" is not a shift. Write one such as -1.5s, +250ms or 1h 30m.`);
  return Math.round(sign && sign !== '+' ? -total : total);
}

/** In the largest unit that gives a whole number. Empty for none. */
export function shiftText(shift: number): string {
  const [unit, length = 1] = Object.entries(UNITS).find(([, each]) => shift % each === 0) ?? [];
  return shift ? `${shift > 0 ? '+' : ''}${shift / length}${unit}` : '';
}
