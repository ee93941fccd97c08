import type { ProfitCurve, Profits } from "../tasks/profit";
import { amountsLike, significant } from "../ui/format";
import type { Curve, Figure, Point } from "./figure";
import { priceAxis } from "./figures";

const LOOKS: Readonly<Record<ProfitCurve["day"], Pick<Curve, "style" | "color">>> = {
  today: { style: "line", color: "curve" },
  chosen: { style: "dashed", color: "pin-1" },
  "first expiry": { style: "dotted", color: "pin-2" },
};

export function profitFigure({ spot, spots, curves, trial }: Profits, nameOf: (curve: ProfitCurve) => string): Figure {
  const along = (profits: readonly number[]): Point[] => spots.map((x, at) => [x, profits[at]]);
  const drawn = curves.map((curve): Curve => ({
    ...LOOKS[curve.day],
    label: nameOf(curve),
    points: along(curve.profits),
  }));
  if (trial)
    drawn.push({ label: "Today, without the trade", style: "thin", color: "points", points: along(trial.without) });
  return {
    title: "Profit against the spot",
    x: priceAxis("Spot"),
    y: { title: "Profit", format: amountsLike(curves.flatMap(({ profits }) => profits)), isMoney: true },
    curves: drawn,
    marks: [
      { label: `Spot ${significant(spot)}`, axis: "x", value: spot },
      { label: "", axis: "y", value: 0 },
    ],
    restingX: spot,
  };
}
