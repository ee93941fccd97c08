// The size of a contract. Where nothing states it, the row's own figures may: a value, a cost or a profit is
// quantity × price × size.
import { type DecimalMark, parseNumber } from "../numbers";
import { bareNumber } from "../vendors/entries";
import type { RowReader } from "../vendors/terms";
import type { MultiplierSource, Parts } from "./position";
import { type PositionRow, withSign } from "./row";

/** A sum of money for one contract, over the price of one unit. */
interface Ratio {
  readonly ratio: number;
  readonly price: number;
  /** How far it may be from the size, as a share, beyond the rounding of the price. */
  readonly slack: number;
}

interface Known {
  readonly quantity?: number;
  readonly given?: number;
  readonly described?: number;
  /** "plain" is a row with no option symbol, in a table that may be the user's own. */
  readonly listing: "US" | "other" | "plain";
}

const US_CONTRACT = 100;
/** A value is often at the mark where the price is the last trade. A cost and a profit differ only by fees. */
const SLACK = { value: 0.02, cost: 0.005 };
/** Most exchanges' sizes are these times a power of ten. */
const ROUND = [1, 2, 2.5, 5, 10];
/** The most that is allowed for a rounded price. With more, a ratio would too often pass for round by chance. */
const MOST_ROUNDING = 0.02;
/** Fees of a dollar or two move the cost of a cheap option by up to a fifth. */
const MOST_FEES = 0.2;
/** Well below 1, a price in pence or a misread decimal comma is more likely than a contract for part of a unit. */
const LEAST_RATIO = 0.9;
/** A smaller ratio may be a rate of exchange between two major currencies. */
const LEAST_CONTRACT = 5;

export function multiplierOf(
  row: PositionRow,
  reader: RowReader,
  known: Known,
): Pick<Parts, "multiplier" | "multiplierFrom"> {
  const { quantity = 0, listing } = known;
  const { mark } = reader.table;
  const sources: Readonly<Record<MultiplierSource, () => number | undefined>> = {
    column: () => (row.assumesMultiplier ? undefined : reader.amount("multiplier")),
    description: () => known.described,
    argument: () => known.given,
    arithmetic() {
      if (listing === "plain") return row.names.length > 0 ? contractSize(row, quantity, mark) : undefined;
      const ratios = ratiosOf(row, quantity, mark);
      return listing === "US"
        ? unusualSize(ratios, quantity)
        : (ratios.map(roundSize).find(Boolean) ?? ratios.map(exactSize).find(Boolean));
    },
    symbol: () => (listing === "US" ? US_CONTRACT : undefined),
    // A closed position counts for nothing at any size.
    default: () => (listing === "plain" || known.quantity === 0 ? 1 : undefined),
  };
  for (const [from, source] of Object.entries(sources)) {
    const multiplier = source();
    if (multiplier !== undefined) return { multiplier, multiplierFrom: from as MultiplierSource };
  }
  reader.reject(
    "No multiplier is given, and 100 holds only for US stocks and indices. Add a Multiplier column, or give it to LEVYPOSITIONS",
  );
  return {};
}

/** The size that a row's value shows, if that is clearly more than one unit. */
export function contractSize(row: PositionRow, quantity: number, mark?: DecimalMark): number | undefined {
  const byValue = ratiosOf(row, quantity, mark).filter(({ slack }) => slack === SLACK.value);
  return byValue.map(roundSize).find((size = 0) => size >= LEAST_CONTRACT);
}

/** The most telling first. */
function ratiosOf({ cells, columns }: PositionRow, quantity: number, mark: DecimalMark = "."): Ratio[] {
  const [prices, paid, values, costs, profits] = (["prices", "pricesPaid", "values", "costs", "profits"] as const).map(
    (kind) => columns[kind].flatMap((column) => parseNumber(bareNumber(withSign(cells[column])), mark) || []),
  );
  // A sum that equals the price is that of one unit, and not of the position.
  const pairs = (sums: number[], units: number[], slack: number): Ratio[] =>
    sums.flatMap((sum) =>
      units
        .filter((unit) => Math.abs(unit) !== Math.abs(sum) || Math.abs(quantity) === 1)
        .map((unit) => ({ ratio: Math.abs(sum / quantity / unit), price: Math.abs(unit), slack })),
    );
  const spent = [...costs, ...values.flatMap((value) => profits.map((profit) => value - profit))];
  // A gain is a difference of rounded prices, so it serves only where there is no value.
  const gains = prices.flatMap((price) => paid.map((then) => Number((Math.abs(price) - Math.abs(then)).toFixed(8))));
  return [
    ...pairs(values, prices, SLACK.value),
    ...pairs(spent, paid, SLACK.cost),
    ...pairs(values.length > 0 ? [] : profits, gains, SLACK.cost),
  ].filter(({ ratio }) => ratio > LEAST_RATIO && ratio < Infinity);
}

function roundSize({ ratio, price, slack }: Ratio): number | undefined {
  const decimals = Math.max(2, `${price}`.split(".")[1]?.length ?? 0);
  const allowed = slack + Math.min(0.5 / 10 ** decimals / price, MOST_ROUNDING);
  const power = Math.floor(Math.log10(ratio));
  return ROUND.map((digits) => Number(`${digits}e${power}`)).find((size) => Math.abs(ratio / size - 1) <= allowed);
}

/**
 * A lot such as 75 must be met to the cent, since a sum in another currency may lie near any number.
 * A whole price proves nothing: over a stale 1, any value gives a whole ratio.
 */
function exactSize({ ratio, price }: Ratio): number | undefined {
  const size = Math.round(ratio);
  return !Number.isInteger(price) && Math.abs(size - ratio) * price < 0.005 ? size : undefined;
}

/** Of an option that looks like a US one, where its figures rule out the usual 100. */
function unusualSize(ratios: readonly Ratio[], quantity: number): number | undefined {
  if (ratios.some(({ ratio }) => Math.abs(ratio / US_CONTRACT - 1) < MOST_FEES)) return undefined;
  return ratios.map(roundSize).find((size = 0, place) => {
    // A ratio of 1 comes of a price for the whole contract, unless the quantity could be in shares.
    if (size <= 1) return size === 1 && quantity % US_CONTRACT === 0;
    // The last trade of an option under 5 may be up to five times its mark, and of one under 1 any multiple.
    return ratios[place].price >= (size > US_CONTRACT / 5 && size < US_CONTRACT * 5 ? 5 : 1);
  });
}
