import { readOption } from "../../cells/options";
import { exerciseBoundary } from "../../engine/pricing/boundary/boundary";
import type { BoundaryPoint } from "../../engine/contracts/types";
import { InputError } from "../../engine/errors";
import { isWithinReach } from "../../engine/risk/advice";
import type { Request } from "../state/check";
import type { Comparison } from "./curves";
import { unlessRefused } from "./unless-refused";
import { untruncated } from "./whole-model";

/** The paper's points are drawn for about this many steps when the price itself is the limit. */
const ILLUSTRATIVE_STEPS = 20;

export interface Boundaries {
  readonly limit: BoundaryPoint[] | undefined;
  readonly paper: BoundaryPoint[] | undefined;
  readonly paperStepsPerYear: number;
  /** Each at its own n. */
  readonly pins: (BoundaryPoint[] | undefined)[];
}

/** Without the levels that no spot would reach, which are true but would flatten the chart. */
function boundaryAt(request: Request, stepsPerYear: number): BoundaryPoint[] {
  const { market, option, spot } = readOption(request);
  const whole = untruncated(market);
  const inReach = (level: number | undefined): number | undefined =>
    level !== undefined && isWithinReach(level, whole, option, spot) ? level : undefined;
  return exerciseBoundary(stepsPerYear > 0 ? market : whole, { ...option, stepsPerYear }).map((point) => ({
    ...point,
    critical: inReach(point.critical),
    far: inReach(point.far),
  }));
}

export function boundaries({ current, pins, withPaper }: Comparison & { readonly withPaper: boolean }): Boundaries {
  const { expiry } = readOption(current).option;
  if (expiry === 0) throw new InputError("At T = 0 there is no time left, and so no boundary to draw.");
  const paperStepsPerYear = current.n || Number((ILLUSTRATIVE_STEPS / expiry).toPrecision(2));
  const own = boundaryAt(current, current.n);
  const illustration =
    withPaper && current.n === 0 ? unlessRefused(() => boundaryAt(current, paperStepsPerYear)) : undefined;
  return {
    limit: current.n === 0 ? own : unlessRefused(() => boundaryAt(current, 0)),
    paper: current.n > 0 ? own : illustration,
    paperStepsPerYear,
    pins: pins.map((pin) => unlessRefused(() => boundaryAt(pin, pin.n))),
  };
}
