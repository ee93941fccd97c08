import { intrinsicValue } from "../../contracts/option-claim";
import { forwardOf } from "../../market/forward";
import type { Market } from "../../market/types";
import { groupBy } from "../../math/lists";
import { escrowedPrices } from "../escrowed";
import { forwardVolatility } from "../implied/european-volatility";
import { isOutOfTheMoney, type Quote, type Terms } from "./quotes";

/** An option with the model's price, and whatever the market quotes for it. */
export interface Priced extends Terms, Partial<Pick<Quote, "price" | "bid" | "ask">> {
  readonly modelPrice: number;
}

export interface Volatilities {
  readonly marketVolatility: number | undefined;
  readonly modelVolatility: number | undefined;
  readonly bidVolatility: number | undefined;
  readonly askVolatility: number | undefined;
}

export interface SmilePoint extends Priced, Volatilities {
  readonly outOfTheMoney: boolean;
}

/** A time value under this share of the strike is lost in the error of the Fourier integral. */
const LEAST_TIME_VALUE = 1e-7;

/**
 * Market and model side by side, in the order given. Each volatility is the Black-Scholes one of a price less the
 * model's early-exercise premium, which puts calls and puts on one smile.
 */
export function smilePoints<Option extends Priced>(
  market: Market,
  options: readonly Option[],
  spot: number,
): (Option & SmilePoint)[] {
  const points = new Array<Option & SmilePoint>(options.length);
  for (const [expiry, rows] of groupBy(options.keys(), (row) => options[row].expiry)) {
    const forward = forwardOf(market, expiry, spot);
    const europeans = escrowedPrices(
      market,
      rows.map((row) => options[row]),
      spot,
    );
    rows.forEach((row, place) => {
      const option = options[row];
      const { strike, modelPrice } = option;
      const premium = modelPrice - europeans[place];
      const floor = forward.discount * intrinsicValue(option, forward.price);
      const volatility = (price: number | undefined): number | undefined =>
        price === undefined || !(price - premium >= floor + LEAST_TIME_VALUE * strike)
          ? undefined
          : forwardVolatility(price - premium, option, forward);
      points[row] = {
        ...option,
        outOfTheMoney: isOutOfTheMoney(option, spot),
        marketVolatility: volatility(option.price),
        modelVolatility: volatility(modelPrice),
        bidVolatility: volatility(option.bid),
        askVolatility: volatility(option.ask),
      };
    });
  }
  return points;
}

/**
 * By expiry and strike. Where the model's price vanishes its smile runs on flat, since leaving those quotes out of an
 * error would flatter a thin-tailed model.
 */
export function smilesOf<Point extends SmilePoint>(points: readonly Point[], spot: number): Point[][] {
  const ordered = [...points].sort((a, b) => a.expiry - b.expiry || a.strike - b.strike);
  return [...groupBy(ordered, ({ expiry }) => expiry).values()].map((smile) => {
    const known = smile.flatMap(({ modelVolatility }) => modelVolatility ?? []);
    return smile.map((point) => ({
      ...point,
      modelVolatility: point.modelVolatility ?? known.at(point.strike < spot ? 0 : -1),
    }));
  });
}
