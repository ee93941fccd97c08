import { countOf, significant } from "../ui/format";
import { timeAxis } from "./boundary-figure";
import type { Curve, Figure, Mark, Point } from "./figure";
import { inPercent, priceAxis, VOLATILITY } from "./figures";

/** A quote beside the model's price for it. */
export interface SmileQuote {
  readonly type?: string;
  readonly strike?: number;
  readonly bidVolatility?: number;
  readonly askVolatility?: number;
  readonly marketVolatility?: number;
  readonly modelVolatility?: number;
}

/** Standard deviations either side of the spot. Beyond, quotes are a cent or two, and their volatilities flatten the rest. */
const NEAR_DEVIATIONS = 3;
const FEWEST_NEAR_STRIKES = 5;

/** The quotes near the money, or all of them if those are too few. */
export function nearTheMoney(
  quotes: readonly SmileQuote[],
  spot: number,
  years: number,
  deviations = NEAR_DEVIATIONS,
): readonly SmileQuote[] {
  const distance = ({ strike }: SmileQuote): number => Math.abs(Math.log(strike! / spot));
  const nearest = quotes.filter(({ modelVolatility }) => modelVolatility).sort((a, b) => distance(a) - distance(b))[0];
  const reach = deviations * (nearest?.modelVolatility ?? 0) * Math.sqrt(years);
  const near = quotes.filter((quote) => distance(quote) <= reach);
  return new Set(near.map(({ strike }) => strike)).size >= FEWEST_NEAR_STRIKES ? near : quotes;
}

/** One quote a strike: the out-of-the-money one where there are two, as a smile is usually drawn. */
function byStrike(all: readonly SmileQuote[], spot: number): [strike: number, quote: SmileQuote][] {
  const isOut = ({ type, strike }: SmileQuote): number => Number(strike! < spot === (type === "put"));
  const preferredLast = [...all].sort((a, b) => isOut(a) - isOut(b));
  return [...new Map(preferredLast.map((quote) => [quote.strike!, quote]))].sort(([a], [b]) => a - b);
}

function aroundTheSpot(spot: number): Omit<Figure, "title" | "curves"> {
  const marks = [{ label: `Spot ${significant(spot)}`, axis: "x", value: spot } as const];
  return { x: priceAxis("Strike"), y: VOLATILITY, marks, restingX: spot };
}

export function fitFigure(label: string, all: readonly SmileQuote[], spot: number): Figure {
  const quotes = byStrike(all, spot);
  const along = (side: "marketVolatility" | "modelVolatility"): Point[] =>
    quotes.map(([strike, quote]) => [strike, quote[side] ?? null]);
  const band = quotes.flatMap(([x, { bidVolatility = 0, askVolatility }]) =>
    askVolatility ? [{ x, low: 100 * bidVolatility, high: 100 * askVolatility }] : [],
  );
  const curves: Curve[] = [
    { label: "Mid", style: "points", color: "points", points: along("marketVolatility") },
    { label: "Model", style: "line", color: "curve", points: along("modelVolatility") },
  ];
  return {
    title: `The market's smile and the model's, ${label}, at ${countOf(quotes.length, "strike")}`,
    ...aroundTheSpot(spot),
    curves: curves.map(inPercent),
    shade: { label: "Bid to ask", color: "pin-1", strips: band.length > 0 ? [band] : [] },
  };
}

/** Each smile differs from the others in its dashes too. */
export const SMILE_COLORS = ["curve", "pin-1", "pin-2", "pin-3"];
const SMILE_STYLES = ["line", "dashed", "dotted", "dashDotted"] as const;
/** Further out, the longest expiry's strikes would squeeze the shortest one's smile into a sliver. */
const SHARED_DEVIATIONS = 2;

/** The model's smile at each of a few expiries. The longest leads, since its strikes reach furthest. */
export function smilesFigure(
  smiles: readonly { label: string; years: number; quotes: readonly SmileQuote[] }[],
  spot: number,
): Figure {
  const curves = [...smiles]
    .sort((a, b) => b.years - a.years)
    .map(({ label, years, quotes }, at): Curve => {
      const near = byStrike(nearTheMoney(quotes, spot, years, SHARED_DEVIATIONS), spot);
      const points = near.map(([strike, { modelVolatility }]): Point => [strike, modelVolatility ?? null]);
      return inPercent({ label, style: SMILE_STYLES[at], color: SMILE_COLORS[at], points });
    });
  return {
    title: `The model's smiles, ${curves.map(({ label }) => label).join(", ")}`,
    ...aroundTheSpot(spot),
    curves,
  };
}

/** A share a year, such as a volatility, at each expiry. Times are serials where there is a `date`. */
export function termFigure(
  label: string,
  points: readonly Point[],
  date: number | undefined,
  marks: readonly Mark[],
): Figure {
  return {
    title: `${label}, by expiry`,
    x: { ...timeAxis({ date }), title: "Expiry" },
    y: { ...VOLATILITY, title: `${label} (%)` },
    curves: [inPercent({ label, style: "linePoints", color: "curve", points })],
    marks,
    restingX: points[0][0],
  };
}
