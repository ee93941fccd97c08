import { worstGap } from "../support/entry";
import { bermudanPricer, type Grid, type Put } from "./fft-bermudan";

/** Bermudans of `dates`, twice as many, and so on, with the error terms dates^(−power) taken out in turn. */
export interface Scheme {
  readonly grid: Grid;
  readonly dates: number;
  readonly powers: readonly number[];
}

const POINTS = [128, 256, 512, 1024, 2048, 4096, 8192, 16_384, 32_768];
const REACHES = [0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4];
const DATES = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512];
const POWERS = [[1], [1, 1.5], [1, 2], [1, 1.5, 2], [1, 2, 3]];

/** Finite variation needs the points, and infinite variation the dates. */
const FINEST = [
  { points: 65_536, dates: 512 },
  { points: 16_384, dates: 2048 },
];
/** About a second. */
const MOST_OPERATIONS = 5e8;
const FINEST_WRAPPING = 5e-8;

export function extrapolatedPrices(put: Put, scheme: Scheme, spots: readonly number[]): number[] {
  const price = bermudanPricer(put, scheme.grid);
  return extrapolate(scheme, (dates) => price(dates, spots));
}

function extrapolate({ dates, powers }: Scheme, bermudan: (dates: number) => number[]): number[] {
  let levels = Array.from({ length: powers.length + 1 }, (_, level) => bermudan(dates * 2 ** level));
  for (const power of powers) {
    const coarser = levels;
    levels = coarser
      .slice(1)
      .map((fine, level) => fine.map((value, i) => value + (value - coarser[level][i]) / (2 ** power - 1)));
  }
  return levels[0];
}

function operations({ grid, dates, powers }: Scheme): number {
  return grid.points * Math.log2(grid.points) * dates * (2 ** (powers.length + 1) - 1);
}

/**
 * The cheapest scheme that comes within `tolerance` of the expected prices, and stays there when its points or its
 * dates are doubled: among thousands of schemes, some would pass by luck. The baseline is still tuned to each case
 * with the answer in hand, and pays for no error estimate.
 */
export function cheapestScheme(
  put: Put,
  spots: readonly number[],
  expected: readonly number[],
  tolerance: number,
): Scheme | undefined {
  const reach = narrowestReach(put, spots, tolerance / 2);
  const grids = POINTS.map((points) => ({ points, ...reach }));
  const bermudans = new Map(
    [...POINTS, 2 * Math.max(...POINTS)].map((points) => [points, remembering(put, { points, ...reach }, spots)]),
  );
  const passes = (scheme: Scheme, points: number, dates: number): boolean =>
    worstGap(extrapolate({ ...scheme, dates }, bermudans.get(points)!), expected) <= tolerance;
  return grids
    .flatMap((grid) => DATES.flatMap((dates) => POWERS.map((powers) => ({ grid, dates, powers }))))
    .filter((scheme) => operations(scheme) <= MOST_OPERATIONS)
    .sort((a, b) => operations(a) - operations(b))
    .find((scheme) => {
      const { grid, dates } = scheme;
      return (
        passes(scheme, grid.points, dates) &&
        passes(scheme, 2 * grid.points, dates) &&
        passes(scheme, grid.points, 2 * dates)
      );
    });
}

/** Prices from each of the very fine schemes. */
export function finestPrices(put: Put, spots: readonly number[]): number[][] {
  const reach = narrowestReach(put, spots, FINEST_WRAPPING * put.strike);
  return FINEST.map(({ points, dates }) =>
    extrapolatedPrices(put, { grid: { points, ...reach }, dates, powers: [1] }, spots),
  );
}

/** The narrowest grid on which jumps that wrap round its ends cost less than `tolerance`. */
function narrowestReach(put: Put, spots: readonly number[], tolerance: number): Omit<Grid, "points"> {
  // Both grids have one spacing, so that they differ by the wrapping alone.
  const isWideEnough = ({ left, right }: Omit<Grid, "points">): boolean => {
    const [narrow, wide] = [1, 2].map((scale) =>
      bermudanPricer(put, { points: 4096 * scale, left: left * scale, right: right * scale })(32, spots),
    );
    return worstGap(narrow, wide) <= tolerance;
  };
  const reaches = REACHES.flatMap((left) => REACHES.map((right) => ({ left, right })));
  reaches.sort((a, b) => a.left + a.right - b.left - b.right);
  return reaches.find(isWideEnough) ?? reaches[reaches.length - 1];
}

function remembering(put: Put, grid: Grid, spots: readonly number[]): (dates: number) => number[] {
  const known = new Map<number, number[]>();
  return (dates) => {
    const prices = known.get(dates) ?? bermudanPricer(put, grid)(dates, spots);
    known.set(dates, prices);
    return prices;
  };
}

export function describeScheme({ grid, dates, powers }: Scheme): string {
  return `${grid.points} points, ${dates} to ${dates * 2 ** powers.length} dates`;
}
