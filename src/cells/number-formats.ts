/**
 * Whether a cell's number format shows a year, a month's name or a day, outside its quoted texts, escapes and
 * brackets. A time of day or a duration does not, and is the same number in both date systems.
 */
export function showsDate(numberFormat: string): boolean {
  return /[dy]|mmm/i.test(numberFormat.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, ""));
}
