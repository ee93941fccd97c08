import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { element, fill } from "../ui/dom";
import { significant } from "../ui/format";
import { onThemeChange, themeColor } from "../ui/theme";
import { dateTicks } from "./date-ticks";
import { DASHES, nearestIndex, type Axis, type Curve, type Figure } from "./figure";
import { drawMarks, drawShade } from "./overlays";
import { readout } from "./readout";

/** Past this many, points are drawn smaller, so that the curve under them still shows. */
const CROWDED_POINTS = 50;

export interface Chart {
  readonly element: HTMLElement;
  show(figure: Figure): void;
}

function axisOptions({ title, isMoney }: Axis, font: string): uPlot.Axis {
  const rule = { stroke: themeColor("grid"), width: 1 };
  return {
    label: title,
    labelSize: 14,
    labelFont: `11px ${font}`,
    font: `11px ${font}`,
    stroke: themeColor("text-subtle"),
    gap: 2,
    grid: rule,
    ticks: { ...rule, size: 3 },
    values: (_, ticks) => ticks.map((tick) => (isMoney ? tick.toLocaleString("en-US") : significant(tick))),
  };
}

/** A line cannot show a point between two gaps, such as the moment before a dividend when a call is exercised. */
function lonePoints(points: Curve["points"]): (plot: uPlot) => number[] {
  const isGap = (index: number): boolean => (points[index]?.[1] ?? null) === null;
  const lone = points.filter((_, index) => !isGap(index) && isGap(index - 1) && isGap(index + 1));
  return (plot) => lone.map(([x]) => plot.valToIdx(x));
}

function seriesOptions({ style, color, points }: Curve): uPlot.Series {
  const stroke = themeColor(color);
  if (style === "points") {
    const size = points.length > CROWDED_POINTS ? 3 : 5;
    return { stroke, paths: () => null, points: { show: true, size, width: 0, fill: stroke } };
  }
  const dash = DASHES[style].map((length) => length * devicePixelRatio);
  const dot = { size: 7, width: 0, fill: stroke };
  const dots =
    style === "linePoints" ? { ...dot, size: 5, show: true } : { ...dot, show: false, filter: lonePoints(points) };
  return { stroke, dash, width: style === "thin" ? 1 : 2, pxAlign: false, points: dots };
}

function verticalRange({ curves, marks }: Figure): uPlot.Range.MinMax {
  const values = curves.flatMap(({ points }) => points.flatMap(([, y]) => y ?? []));
  values.push(...marks.flatMap(({ axis, value }) => (axis === "y" ? value : [])));
  if (values.length === 0) return [0, 1];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  // The floor on the margin keeps a flat curve from magnifying its rounding errors.
  const margin = Math.max(0.14 * (high - low), 0.02 * Math.abs(high)) || 1;
  return [low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin];
}

/** Dates name themselves, so their axis needs no title. */
function horizontalAxis(axis: Axis, font: string): uPlot.Axis {
  const options = { ...axisOptions(axis, font), size: 18, space: 44 };
  if (!axis.isDated) return options;
  const ticksOf = ({ scales }: uPlot): Map<number, string> => dateTicks(scales.x.min!, scales.x.max!);
  return {
    ...options,
    label: undefined,
    splits: (plot) => [...ticksOf(plot).keys()],
    values: (plot) => [...ticksOf(plot).values()],
  };
}

function plotOptions(figure: Figure, box: HTMLElement, onCursor: (x: number | undefined) => void): uPlot.Options {
  const font = getComputedStyle(document.body).fontFamily;
  const widthOfLabels = (_: uPlot, labels: string[] | null): number =>
    10 + 6.5 * Math.max(2, ...(labels ?? []).map((label) => label.length));
  return {
    width: box.clientWidth,
    height: box.clientHeight,
    padding: [figure.marks.some(({ axis }) => axis === "x") ? 15 : 8, figure.x.isDated ? 20 : 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    scales: { x: { time: false }, y: { range: verticalRange(figure) } },
    axes: [horizontalAxis(figure.x, font), { ...axisOptions(figure.y, font), size: widthOfLabels, space: 22 }],
    series: [{}, ...figure.curves.map(seriesOptions)],
    hooks: {
      drawAxes: [(plot) => drawShade(plot, figure)],
      draw: [(plot) => drawMarks(plot, figure, font)],
      setCursor: [(plot) => onCursor((plot.cursor.left ?? -1) < 0 ? undefined : plot.posToVal(plot.cursor.left!, "x"))],
    },
  };
}

/** A chart that fits its width, follows the theme, and gives values to the pointer and to the arrow keys. */
export function createChart(): Chart {
  const canvas = element("div", { class: "plot", role: "slider", tabindex: 0 });
  const legend = element("ul", { class: "readout" });
  let figure: Figure | undefined;
  let plot: uPlot | undefined;
  let position = 0;

  function readAt(x: number | undefined): void {
    if (!figure) return;
    const { points } = figure.curves[0];
    position = nearestIndex(points, x ?? figure.restingX);
    const entries = readout(figure, points[position][0]);
    const spoken = entries.map(({ children }) => `${children[1].textContent} ${children[2].textContent}`).join("; ");
    fill(legend, ...entries);
    canvas.setAttribute("aria-valuemax", String(points.length - 1));
    canvas.setAttribute("aria-valuenow", String(position));
    canvas.setAttribute("aria-valuetext", spoken);
  }

  function draw(): void {
    if (!figure || canvas.clientWidth === 0) return;
    const columns = figure.curves.map(({ points }): uPlot.AlignedData => [
      points.map(([x]) => x),
      points.map(([, y]) => y),
    ]);
    plot?.destroy();
    plot = new uPlot(plotOptions(figure, canvas, readAt), uPlot.join(columns), canvas);
  }

  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -Infinity, End: Infinity }[event.key];
    if (step === undefined || !figure || !plot) return;
    event.preventDefault();
    const { points } = figure.curves[0];
    const [x] = points[Math.min(points.length - 1, Math.max(0, position + step))];
    plot.setCursor({ left: plot.valToPos(x, "x"), top: 0 }, false);
    readAt(x);
  });
  const hasResized = (): boolean => canvas.clientWidth !== plot?.width || canvas.clientHeight !== plot.height;
  new ResizeObserver(() => hasResized() && draw()).observe(canvas);
  onThemeChange(draw);

  return {
    element: element("div", { class: "chart" }, canvas, legend),
    show(next) {
      figure = next;
      canvas.setAttribute("aria-label", next.title);
      draw();
      readAt(undefined);
    },
  };
}
