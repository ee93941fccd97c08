import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Section, Table } from "../support/section";
import { showFigure, showTime } from "../support/timing";
import type { Measurement, Workload } from "./workloads";

/** The heap grows in steps of about this size, so a smaller rise says nothing. */
const LEAST_MEGABYTES = 8;

function measure(workload: Workload, count: number): Measurement {
  const args = ["--expose-gc", "--require", "tsx/cjs", join(__dirname, "workloads.ts"), workload, `${count}`];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })) as Measurement;
}

function showMemory(megabytes: number): string {
  return `${megabytes.toFixed(1)} MB`;
}

function cells(): Table {
  const row = (name: string, { milliseconds, peakMegabytes, keptMegabytes }: Measurement): string[] => [
    name,
    showTime(milliseconds),
    showMemory(peakMegabytes),
    showMemory(keptMegabytes),
  ];
  return {
    caption: "5,000 separate calls of `LEVYPUT` under Kou, each with a block as `params`.",
    header: ["Expiries", "Time", "Rise in peak memory", "Kept afterwards"],
    rows: [row("10", measure("cells", 5000)), row("5,000, a solve each", measure("solves", 5000))],
  };
}

function growth(): Table {
  const work: [string, Workload, number][] = [
    ["50,000 separate cells", "cells", 50_000],
    ["50,000 cells in one call", "range", 50_000],
    ["`LEVYCHAIN`, 20,000 quotes", "chain", 20_000],
    ["`LEVYFIT` of Kou, 20,000 quotes", "fit", 20_000],
  ];
  const rows = work.map(([name, workload, count]) => {
    const [tenth, whole] = [measure(workload, count / 10), measure(workload, count)];
    const slower = whole.milliseconds / tenth.milliseconds;
    const larger = Math.max(whole.peakMegabytes, LEAST_MEGABYTES) / Math.max(tenth.peakMegabytes, LEAST_MEGABYTES);
    return [
      name,
      `${showTime(tenth.milliseconds)} → ${showTime(whole.milliseconds)}`,
      `${showMemory(tenth.peakMegabytes)} → ${showMemory(whole.peakMegabytes)}`,
      `${showFigure(slower)} × and ${showFigure(larger)} ×`,
    ];
  });
  return {
    caption: `From a tenth of the work to all of it. A rise in memory under ${LEAST_MEGABYTES} MB counts as ${LEAST_MEGABYTES} MB.`,
    header: ["Work", "Time", "Rise in peak memory", "Growth of each"],
    rows,
  };
}

export const sheets: Section = { name: "sheets", title: "Large sheets", run: async () => [cells(), growth()] };
