import type { RateCurve, ZeroRate } from "./types";

/** A constant forward rate, from the end of the one before. */
export interface Forward {
  readonly until: number;
  readonly rate: number;
}

export function flatCurve(rate: number): RateCurve {
  return [{ time: 1, rate }];
}

/** The points still to come. Once all have passed, the last rate stays. */
function pointsAhead(curve: RateCurve): RateCurve {
  const ahead = curve.filter(({ time }) => time > 0);
  return ahead.length > 0 ? ahead : flatCurve(curve[curve.length - 1].rate);
}

/** The forward rates to come. Equal neighbours are merged, and the last has no end. */
export function forwardsOf(curve: RateCurve): Forward[] {
  const points = pointsAhead(curve);
  const forwards = points.map(({ time, rate }, i): Forward => {
    const earlier = points[i - 1] ?? { time: 0, rate };
    // In this form, equal zero rates give that very rate to the last bit.
    const forward = rate + ((rate - earlier.rate) * earlier.time) / (time - earlier.time);
    return { until: i + 1 < points.length ? time : Infinity, rate: forward };
  });
  return forwards.filter(({ rate }, i) => rate !== forwards[i + 1]?.rate);
}

export function shiftedCurve(curve: RateCurve, shift: number): RateCurve {
  return curve.map((point) => ({ ...point, rate: point.rate + shift }));
}

/** The same quotes once this many years have passed. */
export function laterCurve(curve: RateCurve, years: number): RateCurve {
  const points = curve.map((point) => (point.isDate ? { ...point, time: point.time - years } : point));
  // A date can overtake a tenor.
  return points.sort((a, b) => a.time - b.time).filter(({ time }, i) => time !== points[i - 1]?.time);
}

/** The curve that has today's short rate for `years`, and then the rates of `laterCurve`. */
export function rolledCurve(curve: RateCurve, years: number): RateCurve {
  const [{ rate: shortRate }] = pointsAhead(curve);
  const later = pointsAhead(laterCurve(curve, years)).map(({ time, rate }): ZeroRate => {
    return { time: time + years, rate: rate + ((shortRate - rate) * years) / (time + years) };
  });
  return later[0].rate === shortRate ? later : [{ time: years, rate: shortRate }, ...later];
}
