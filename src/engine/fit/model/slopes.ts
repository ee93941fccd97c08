import { engineValues, europeanValues, type Slice } from "../pricing";
import type { MarketSpace } from "./market-space";

/** How an American price moves: by a share of its European twin's move, and by a slope in each coordinate for the rest. */
export interface Slope {
  readonly share: number;
  readonly rest: readonly number[];
}

interface Prices {
  readonly point: readonly number[];
  readonly american: readonly (number | undefined)[];
  readonly european: readonly number[];
}

/** An American price moves no more than its European twin, but for noise where that hardly moves. */
const LARGEST_SHARE = 2;

/** The slopes of all quotes, by one-sided differences. */
export function measureSlopes(
  space: MarketSpace,
  base: Prices,
  slices: readonly Slice[],
  spot: number,
  shift: number,
): Slope[] {
  const quotes = slices.flat();
  const moves = base.point.map((coordinate, index) => {
    const step = coordinate + shift > 1 || coordinate + shift < 0 ? -shift : shift;
    const market = space.marketAt(base.point.map((value, other) => (other === index ? value + step : value)));
    const european = europeanValues(market, slices, spot);
    return engineValues(market, quotes, spot).map((american, row) => {
      const [before, twin] = [base.american[row], (european[row] - base.european[row]) / step];
      return {
        european: twin,
        american: american === undefined || before === undefined ? twin : (american - before) / step,
      };
    });
  });
  return quotes.map((_, row) => slopeOf(moves.map((move) => move[row])));
}

/** The share is the regression of the American moves on the European ones. */
function slopeOf(moves: readonly { american: number; european: number }[]): Slope {
  const product = moves.reduce((sum, { american, european }) => sum + american * european, 0);
  const square = moves.reduce((sum, { european }) => sum + european * european, 0);
  const share = square > 0 ? Math.min(Math.max(product / square, 0), LARGEST_SHARE) : 1;
  return { share, rest: moves.map(({ american, european }) => american - share * european) };
}
