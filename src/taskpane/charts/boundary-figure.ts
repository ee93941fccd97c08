import type { BoundaryPoint } from "../../engine/contracts/types";
import type { Request } from "../state/check";
import { timeOn, type Schedule } from "../state/schedule";
import type { Boundaries } from "../tasks/boundary";
import { dayText, significant } from "../ui/format";
import type { Axis, Curve, Figure, Mark, Point, Slice } from "./figure";
import { pinLook, priceAxis } from "./figures";

/** A boundary's point, placed on the time axis. */
export interface Edge {
  readonly x: number;
  readonly critical: number | undefined;
  readonly far: number | undefined;
}

export function timeAxis({ date }: Pick<Schedule, "date">): Axis {
  if (date === undefined) return { title: "Years from now", format: (years) => significant(years, 3) };
  return { title: "Date", format: dayText, isDated: true };
}

function timeMarks(schedule: Schedule): Mark[] {
  const marks = (times: readonly number[], label: string, color: string): Mark[] =>
    times.map((time) => ({ label, color, axis: "x", value: timeOn(schedule, time) }));
  return [...marks(schedule.exDates, "Ex-date", "pin-1"), ...marks(schedule.events, "Event", "pin-2")];
}

/** From now to the expiry. */
export function edgesOf(boundary: readonly BoundaryPoint[], schedule: Schedule): Edge[] {
  return boundary
    .map(({ timeToExpiry, critical, far }) => ({
      x: timeOn(schedule, Math.max(0, schedule.expiry - timeToExpiry)),
      critical,
      far,
    }))
    .reverse();
}

/** One curve, or two where the exercise region has a far edge. */
function curvesOf(edges: readonly Edge[], look: Omit<Curve, "points">): Curve[] {
  const along = (side: "critical" | "far"): Point[] => edges.map((edge) => [edge.x, edge[side] ?? null]);
  const hasFarEdge = edges.some(({ far }) => far !== undefined);
  const far = hasFarEdge ? [{ ...look, label: `${look.label}, far edge`, points: along("far") }] : [];
  return edges.length > 0 ? [{ ...look, points: along("critical") }, ...far] : [];
}

/** The exercise region, broken wherever early exercise never pays. */
function exerciseStrips(edges: readonly Edge[], type: Request["type"]): Slice[][] {
  const strips: Slice[][] = [[]];
  for (const { x, critical, far = type === "put" ? 0 : Infinity } of edges) {
    if (critical === undefined) strips.push([]);
    else strips.at(-1)!.push({ x, low: Math.min(critical, far), high: Math.max(critical, far) });
  }
  return strips.filter((strip) => strip.length > 0);
}

export function boundaryFigure(boundaries: Boundaries, request: Request, schedule: Schedule): Figure {
  const { S, n, type } = request;
  const [limit, paper] = [boundaries.limit, boundaries.paper].map((points = []) => edgesOf(points, schedule));
  const line = curvesOf(limit, { label: "Exercise level", style: "line", color: "curve" });
  const label = `Paper's grid, n = ${boundaries.paperStepsPerYear}`;
  const points = curvesOf(paper, { label, style: "points", color: "points" });
  const own = n > 0 ? [...points, ...line] : [...line, ...points];
  const pins = boundaries.pins.flatMap((pin = [], index) => {
    // A pin may have an expiry of its own, which is its last point's time to expiry.
    const expiry = pin.at(-1)?.timeToExpiry ?? 0;
    return curvesOf(edgesOf(pin, { ...schedule, expiry }), pinLook(index));
  });
  return {
    title: "Exercise boundary",
    x: timeAxis(schedule),
    y: priceAxis("Spot"),
    curves: [...own, ...pins],
    shade: { label: "Exercise here", color: "shade", strips: exerciseStrips(limit.length > 0 ? limit : paper, type) },
    marks: [{ label: `Spot ${significant(S)}`, axis: "y", value: S }, ...timeMarks(schedule)],
    // A call is often exercised only on the eve of an ex-date, so rest at the first time that has a level.
    restingX: (own[0].points.find(([, level]) => level !== null) ?? own[0].points[0])[0],
  };
}
