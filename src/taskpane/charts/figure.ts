/** A null y is a gap. */
export type Point = readonly [x: number, y: number | null];

export interface Curve {
  readonly label: string;
  /** In rising order of x. */
  readonly points: readonly Point[];
  readonly style: "line" | "linePoints" | "thin" | "dashed" | "dotted" | "dashDotted" | "points";
  /** The name of a colour of the theme. */
  readonly color: string;
}

export interface Axis {
  /** With its unit. */
  readonly title: string;
  readonly format: (value: number) => string;
  /** Its values are the serials of dates. */
  readonly isDated?: boolean;
  /** Its ticks are written in full, with commas. */
  readonly isMoney?: boolean;
}

/** A rule across the chart at this value of one axis. */
export interface Mark {
  readonly label: string;
  readonly axis: "x" | "y";
  readonly value: number;
  /** The name of a colour of the theme. */
  readonly color?: string;
}

/** A chart as plain data. The first curve leads: the cursor steps along its points. */
export interface Figure {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** Shaded strips, each a run of slices in rising order of x. An edge may be infinite. */
  readonly shade?: { readonly label: string; readonly color: string; readonly strips: readonly (readonly Slice[])[] };
  readonly marks: readonly Mark[];
  /** Where the readout rests when the cursor is away. */
  readonly restingX: number;
}

export interface Slice {
  readonly x: number;
  readonly low: number;
  readonly high: number;
}

export const DASHES: Readonly<Record<Curve["style"], number[]>> = {
  line: [],
  linePoints: [],
  thin: [],
  dashed: [6, 4],
  dotted: [2, 3],
  dashDotted: [8, 3, 2, 3],
  points: [],
};

export function nearestIndex(points: readonly Point[], x: number): number {
  return points.reduce((best, [at], index) => (Math.abs(at - x) < Math.abs(points[best][0] - x) ? index : best), 0);
}
