import type { ExerciseStyle } from "../../engine/market/types";

/** What the exchange specifies for the options under one root. */
export interface IndexRoot {
  /** The index's own ticker, which all its roots share. */
  readonly underlying: string;
  readonly style: ExerciseStyle;
  /** Settled on the opening prices of the expiry date, and not on the close. */
  readonly settlesAtOpen: boolean;
  readonly isUS: boolean;
}

/** From the open at 9:30 to the close at 16:00, in days. */
export const TRADING_DAY = 6.5 / 24;

/** Each US index, with its roots that settle at the open and those that settle at the close. */
const US: Readonly<Record<string, readonly [open: string, close: string]>> = {
  SPX: ["SPX", "SPXW SPXQ SPXPM"],
  XSP: ["", "XSP"],
  NDX: ["NDX", "NDXP"],
  XND: ["", "XND"],
  NQX: ["", "NQX"],
  RUT: ["RUT", "RUTW RUTQ"],
  MRUT: ["", "MRUT"],
  DJX: ["DJX", "DJXW"],
  VIX: ["VIX VIXW", ""],
  OEX: ["", "OEX"],
  XEO: ["", "XEO"],
  MXEA: ["", "MXEA"],
  MXEF: ["", "MXEF"],
};
const AMERICAN = "OEX";

/** Other countries' indices, each followed by its other names. Their hours are not kept. */
const FOREIGN = [
  "ESTX50 OESX SX5E",
  "DAX ODAX",
  "SMI OSMI",
  "CAC40",
  "AEX",
  "FTSE UKX",
  "N225 NKY",
  "HSI",
  "HSCEI",
  "K200 KOSPI200",
  "XJO",
  "NIFTY",
  "BANKNIFTY",
  "FINNIFTY",
  "MIDCPNIFTY",
  "SENSEX",
  "BANKEX",
];

const ROOTS = new Map<string, IndexRoot>();
for (const [underlying, lists] of Object.entries(US)) {
  const style = underlying === AMERICAN ? "american" : "european";
  lists.forEach((roots, place) => {
    for (const root of roots.match(/\S+/g) ?? [])
      ROOTS.set(root, { underlying, style, settlesAtOpen: place === 0, isUS: true });
  });
}
for (const names of FOREIGN.map((line) => line.split(" "))) {
  for (const root of names)
    ROOTS.set(root, { underlying: names[0], style: "european", settlesAtOpen: false, isUS: false });
}

export function indexRoot(root: string | undefined): IndexRoot | undefined {
  return root === undefined ? undefined : ROOTS.get(root);
}

/** An index's weeklies have a root of their own, though many files give only the index's ticker. */
export function settlesAtOpen(root: string | undefined, isWeekly: boolean): boolean {
  const weekly = isWeekly ? (indexRoot(`${root}W`) ?? indexRoot(`${root}P`)) : undefined;
  return (weekly ?? indexRoot(root))?.settlesAtOpen ?? false;
}
