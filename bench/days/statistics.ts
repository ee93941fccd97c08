const RESAMPLES = 4000;

/** An estimate and its 90% interval, from resampling whole days: the options of one day share its news. */
export function withInterval<Sample>(
  samples: readonly Sample[],
  estimate: (samples: readonly Sample[]) => number,
): string {
  if (samples.length === 0) return "none";
  let seed = 1;
  const draw = (): Sample => samples[(seed = (seed * 16807) % 2147483647) % samples.length];
  const resampled = Float64Array.from({ length: RESAMPLES }, () => estimate(samples.map(draw))).sort();
  const [low, high] = [0.05, 0.95].map((share) => resampled[share * RESAMPLES]);
  return `${percent(estimate(samples))} (${percent(low)} to ${percent(high)})`;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`.replace("-", "−");
}
