import { type Quote } from "./quotes";
import { groupBy } from "../../math/lists";

/** Each quote is held against this many strikes on either side, which keeps the work linear. */
const NEIGHBOURS = 12;
/** Only gross breaches count: this share of the strike beyond the spreads, and of the gap for negative rates. */
const SLACK_OF_STRIKE = 0.005;
const SLACK_OF_GAP = 0.1;

/** Whether selling one and buying the other pays more than the spread can ever cost. */
function sellsTooHigh(sold: Quote, bought: Quote): boolean {
  const gap = Math.max(0, sold.type === "put" ? sold.strike - bought.strike : bought.strike - sold.strike);
  return (
    (sold.bid ?? sold.price) - (bought.ask ?? bought.price) > (1 + SLACK_OF_GAP) * gap + SLACK_OF_STRIKE * sold.strike
  );
}

/**
 * The quotes that other strikes of their expiry contradict, as those left over from before a share split do.
 * A conflict has two sides; the blame goes to a quote that has more conflicts than two of its opponents.
 */
export function outOfLine(quotes: readonly Quote[]): Set<Quote> {
  const ladders = groupBy(quotes, ({ type, expiry }) => `${type} ${expiry}`).values();
  return new Set(
    [...ladders].flatMap((ladder) => {
      ladder.sort((a, b) => a.strike - b.strike || a.price - b.price);
      const opponents = ladder.map((): number[] => []);
      ladder.forEach((quote, index) => {
        for (let other = Math.max(0, index - NEIGHBOURS); other < index; other++) {
          if (!sellsTooHigh(quote, ladder[other]) && !sellsTooHigh(ladder[other], quote)) continue;
          opponents[index].push(other);
          opponents[other].push(index);
        }
      });
      return ladder.filter(
        (_, index) => opponents[index].filter((other) => opponents[other].length < opponents[index].length).length >= 2,
      );
    }),
  );
}
