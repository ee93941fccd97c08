// The size of a contract, from a row's own figures: a value, a cost or a profit is quantity × price × size.
import { type DecimalMark, parseNumber } from "../numbers";
import { bareNumber } from "../vendors/entries";
import { type PositionRow, withSign } from "./row";

/** A sum of money for one contract, and the price of one unit that it should be a multiple of. */
interface Ratio {
  readonly money: number;
  readonly price: number;
  /** How far the two may be apart, as a share, beyond the rounding of the price. */
  readonly slack: number;
  readonly ratio: number;
}

export const SHARES_A_CONTRACT = 100;
/** A value is often at the mark where the price is the last trade. A cost and a profit differ only by fees. */
const SLACK = { value: 0.02, cost: 0.005 };
/** Most exchanges' sizes are these times a power of ten. */
const ROUND = [1, 2, 2.5, 5, 10];
/** The most that is allowed for a rounded price. With more, a ratio would too often pass for round by chance. */
const MOST_ROUNDING = 0.02;
/** Fees of a dollar or two move the cost of a cheap option by up to a fifth. */
const NEAR_A_CONTRACT = 0.2;

function ratiosOf(row: PositionRow, quantity: number, mark: DecimalMark = "."): Ratio[] {
  const [prices, paid, values, costs, profits] = (["prices", "pricesPaid", "values", "costs", "profits"] as const).map(
    (kind) => row.columns[kind].flatMap((column) => parseNumber(bareNumber(withSign(row.cells[column])), mark) || []),
  );
  const pairs = (sums: number[], units: number[], slack: number): Ratio[] =>
    sums.flatMap((sum) =>
      units.map((unit) => {
        const [money, price] = [Math.abs(sum / quantity), Math.abs(unit)];
        return { money, price, slack, ratio: money / price };
      }),
    );
  const spent = [...costs, ...values.flatMap((value) => profits.map((profit) => value - profit))];
  // A profit is the weakest evidence, being a difference of rounded prices, so it serves only where there is no value.
  const gains = prices.flatMap((price) => paid.map((then) => Number((Math.abs(price) - Math.abs(then)).toFixed(8))));
  return [
    ...pairs(values, prices, SLACK.value),
    ...pairs(spent, paid, SLACK.cost),
    ...pairs(values.length > 0 ? [] : profits, gains, SLACK.cost),
  ].filter(({ ratio }) => ratio > 0 && ratio < Infinity);
}

function roundSize({ price, slack, ratio }: Ratio): number | undefined {
  const rounding = 0.5 / 10 ** Math.max(2, `${price}`.split(".")[1]?.length ?? 0) / price;
  const power = Math.floor(Math.log10(ratio));
  return ROUND.map((digits) => Number(`${digits}e${power}`)).find(
    (size) => Math.abs(ratio / size - 1) <= slack + Math.min(rounding, MOST_ROUNDING),
  );
}

/** A lot such as 75 must be met to the cent, since a sum in another currency may lie near any number. */
function exactSize({ money, price, ratio }: Ratio): number | undefined {
  return Math.abs(Math.round(ratio) * price - money) < 0.005 ? Math.round(ratio) || undefined : undefined;
}

/** Of anything but a US option. A round size is preferred, since a stale price can make any whole ratio. */
export function impliedSize(row: PositionRow, quantity: number, mark?: DecimalMark): number | undefined {
  const ratios = ratiosOf(row, quantity, mark);
  return (
    ratios.map(roundSize).find(Boolean) ??
    ratios
      .filter(({ price }) => !Number.isInteger(price))
      .map(exactSize)
      .find(Boolean)
  );
}

/** Of shares or a future: the value alone, where it is a round multiple. */
export function sizeByValue(row: PositionRow, quantity: number, mark?: DecimalMark): number | undefined {
  return ratiosOf(row, quantity, mark)
    .filter(({ slack }) => slack === SLACK.value)
    .map(roundSize)
    .at(0);
}

/** Of an option that looks American, where its figures rule out the usual 100. */
export function unusualSize(row: PositionRow, quantity: number, mark?: DecimalMark): number | undefined {
  const ratios = ratiosOf(row, quantity, mark);
  if (ratios.some(({ ratio }) => Math.abs(ratio / SHARES_A_CONTRACT - 1) < NEAR_A_CONTRACT)) return undefined;
  const isCredible = (size: number | undefined, place: number): boolean => {
    // A ratio of 1 comes of a price for the whole contract, unless the quantity could be in shares.
    if (size === undefined || size === 1) return size === 1 && quantity % SHARES_A_CONTRACT === 0;
    // The last trade of an option under 5 may be a few times its mark, and of one under 1 any multiple.
    return ratios[place].price >= (size > 20 && size < 500 ? 5 : 1);
  };
  return ratios.map(roundSize).find(isCredible);
}
