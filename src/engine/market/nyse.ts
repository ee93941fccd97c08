// The New York Stock Exchange's regular holidays, as Excel serials. Closures for weather or mourning follow no rule.

/** A serial's remainder by 7. */
export const [SATURDAY, SUNDAY] = [0, 1];
const [MONDAY, THURSDAY] = [2, 5];

const MILLISECONDS_A_DAY = 86_400_000;
const SERIAL_ZERO = Date.UTC(1899, 11, 30);

function serial(year: number, month: number, day: number): number {
  return (Date.UTC(year, month - 1, day) - SERIAL_ZERO) / MILLISECONDS_A_DAY;
}

function yearOf(day: number): number {
  return new Date(SERIAL_ZERO + day * MILLISECONDS_A_DAY).getUTCFullYear();
}

function firstFrom(day: number, weekday: number): number {
  return day + ((weekday - (day % 7) + 7) % 7);
}

/** A Saturday's holiday is kept on the Friday, and a Sunday's on the Monday. */
function observed(day: number): number {
  return day % 7 === SATURDAY ? day - 1 : day % 7 === SUNDAY ? day + 1 : day;
}

/** The first Sunday after the Paschal full moon, which the Gregorian epact dates. */
function easter(year: number): number {
  const [golden, century] = [(year % 19) + 1, Math.floor(year / 100) + 1];
  const correction = Math.floor((8 * century + 5) / 25) - Math.floor((3 * century) / 4) + 7;
  const epact = (((11 * golden + 20 + correction) % 30) + 30) % 30;
  const dayOfMarch = 44 - epact - (epact === 24 || (epact === 25 && golden > 11) ? 1 : 0);
  return firstFrom(serial(year, 3, dayOfMarch < 21 ? dayOfMarch + 30 : dayOfMarch) + 1, SUNDAY);
}

function holidaysOf(year: number): number[] {
  const newYear = serial(year, 1, 1);
  return [
    // The exchange never closes on the last day of a year.
    ...(newYear % 7 === SATURDAY ? [] : [observed(newYear)]),
    ...(year >= 1998 ? [firstFrom(serial(year, 1, 15), MONDAY)] : []), // Martin Luther King Day
    firstFrom(serial(year, 2, 15), MONDAY), // Washington's Birthday
    easter(year) - 2,
    firstFrom(serial(year, 5, 25), MONDAY), // Memorial Day
    ...(year >= 2022 ? [observed(serial(year, 6, 19))] : []), // Juneteenth
    observed(serial(year, 7, 4)),
    firstFrom(serial(year, 9, 1), MONDAY), // Labor Day
    firstFrom(serial(year, 11, 22), THURSDAY), // Thanksgiving
    observed(serial(year, 12, 25)),
  ];
}

/** Every stretch of a timeline asks for them. Dates span a few centuries at most, so this stays small. */
const byYear = new Map<number, readonly number[]>();

/** The holidays of every year from one day's to another's. */
export function nyseHolidays(from: number, to: number): number[] {
  const holidays: number[] = [];
  for (let year = yearOf(from), last = yearOf(to); year <= last; year++) {
    if (!byYear.has(year)) byYear.set(year, holidaysOf(year));
    holidays.push(...byYear.get(year)!);
  }
  return holidays;
}
