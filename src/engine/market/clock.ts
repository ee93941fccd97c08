// The trading clock. A trading day has 7/(5 + 2w) of the model's activity and a closed day w times that, so that a
// plain week has what it would have without the clock.
import { nyseHolidays, SATURDAY, SUNDAY } from "./nyse";
import { DAYS_A_YEAR, type TradingClock } from "./types";

/** The activity goes day by day for this many days. Beyond them, each stretch of a timeline has its mean. */
const DAYS_IN_DETAIL = 14;

/** Dates are doubles near 46,000, good to 1e-11 of a day. Times closer than this many days are one time. */
const SAME_DAY = 1e-7;

/** The holidays that fall on weekdays, each once: all those up to the day `last`, and perhaps others. */
function holidaysUpTo({ holidays, now }: TradingClock, last: number): number[] {
  const regular = holidays.includes("NYSE") ? nyseHolidays(now, last) : [];
  const listed = holidays.filter((day): day is number => day !== "NYSE" && !isWeekend(day) && !regular.includes(day));
  return listed.length > 0 ? [...regular, ...new Set(listed)] : regular;
}

function isWeekend(day: number): boolean {
  return day % 7 === SATURDAY || day % 7 === SUNDAY;
}

/** The time that lies in weekends, from a fixed Friday's end up to `day`. */
function weekendsUpTo(day: number): number {
  const weeks = Math.floor((day + 1) / 7);
  return 2 * weeks + Math.min(day + 1 - 7 * weeks, 2);
}

/** Gives the mean activity between any two times up to the expiry, as a multiple of the model's own. */
export function activityUpTo(clock: TradingClock | undefined, expiry: number): (from: number, to: number) => number {
  if (!clock || clock.weekend === 1) return () => 1;
  const { now, weekend } = clock;
  const holidays = holidaysUpTo(clock, now + DAYS_A_YEAR * expiry + 1);
  return (from, to) => {
    const start = now + DAYS_A_YEAR * from;
    const end = Math.max(now + DAYS_A_YEAR * to, start + SAME_DAY);
    const days = end - start;
    let closed = weekendsUpTo(end) - weekendsUpTo(start);
    for (const day of holidays) closed += Math.max(0, Math.min(day, end) - Math.max(day - 1, start));
    // Rounding must not tell apart two trading days or two plain weeks, or they would share no cached work.
    const usualShares = closed < days / 2 ? [0, 2 / 7] : [1];
    const share = usualShares.find((usual) => Math.abs(closed - usual * days) < SAME_DAY) ?? closed / days;
    return share === 2 / 7 ? 1 : (7 * (1 - share + weekend * share)) / (5 + 2 * weekend);
  };
}

/** The years of the model's own activity that pass between two times. */
export function activeYears(clock: TradingClock | undefined, from: number, to: number): number {
  return (to - from) * activityUpTo(clock, to)(from, to);
}

/** The times before the expiry at which the activity changes day by day, but for those among `dates` already. */
export function clockDates(clock: TradingClock | undefined, expiry: number, dates: readonly number[]): number[] {
  if (!clock || clock.weekend === 1) return [];
  const last = clock.now + DAYS_IN_DETAIL;
  const holidays = holidaysUpTo(clock, last + 1);
  const isClosed = (day: number): boolean => isWeekend(day) || holidays.includes(day);
  const changes = [DAYS_IN_DETAIL];
  for (let day = Math.ceil(clock.now); day < last - SAME_DAY; day++) {
    if (isClosed(day) !== isClosed(day + 1)) changes.push(day - clock.now);
  }
  const taken = [0, ...dates, expiry];
  const isNew = (time: number): boolean => taken.every((date) => Math.abs(date - time) > SAME_DAY / DAYS_A_YEAR);
  return changes.map((days) => days / DAYS_A_YEAR).filter((time) => time < expiry && isNew(time));
}

/** The years until this time of day on the next trading day. Without a clock, that is tomorrow. */
export function yearsToNextTradingDay(clock: TradingClock | undefined): number {
  if (!clock) return 1 / DAYS_A_YEAR;
  // The date on the calendar, and not the clock's day, which after the close is tomorrow's already.
  const today = Math.floor(clock.now + clock.close + SAME_DAY);
  let day = today + 1;
  while (isWeekend(day) || holidaysUpTo(clock, day).includes(day)) day++;
  return (day - today) / DAYS_A_YEAR;
}

export function laterClock(clock: TradingClock, years: number): TradingClock {
  return { ...clock, now: clock.now + DAYS_A_YEAR * years };
}
