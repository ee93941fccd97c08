// The arguments that several functions share. A function that means something else by one describes its own.
import type { ArgumentSpec } from "./definition";

export const K: ArgumentSpec = { description: "Strike, in currency.", cellByCell: true };

export const r: ArgumentSpec = {
  description: "Interest rate a year, continuously compounded: 5% or 0.05. Blank or 0 if params holds a rate curve.",
  cellByCell: true,
};

export const T: ArgumentSpec = {
  description: "Time to expiry in years, or the expiry date if params holds date.",
  cellByCell: true,
};

export const n: ArgumentSpec = {
  description: "Grid points a year. 0 or blank gives the true value, free of any grid.",
};

export const nAboveZero: ArgumentSpec = { description: "Grid points a year, above 0." };

export const params: ArgumentSpec = {
  description:
    'The model: a block of labels and values, or text such as "BlackScholes sigma=0.2". It may also hold the market: S, q, date, a rate curve, periods, events and dividends.',
  table: true,
};

export const S: ArgumentSpec = {
  description: "Spot, in currency. If omitted: S in params, or else K (at the money).",
  optional: true,
  cellByCell: true,
};

export const requiredSpot: ArgumentSpec = { description: "Spot, in currency.", cellByCell: true };

export const type: ArgumentSpec = { description: '"put" (the default) or "call".', optional: true, cellByCell: true };

export const dividends: ArgumentSpec = {
  description:
    "Two columns: time in years (or a date, if params holds date) and cash amount in currency. A cell formatted as a percentage counts as a plain number.",
  optional: true,
  table: true,
};

export const price: ArgumentSpec = { description: "Price of the American option, in currency.", cellByCell: true };

export const quotes: ArgumentSpec = {
  description:
    "An option chain as pasted or from LEVYCHAIN, with its header row. Strikes and prices in currency; expiries as dates or in years.",
  table: true,
  cellByCell: true,
};

export const positions: ArgumentSpec = {
  description:
    "Positions in one underlying, with their header row: a broker's export, the table of LEVYPOSITIONS, or quantity, " +
    'type, strike and expiry. The type may be "shares".',
  table: true,
  cellByCell: true,
};

export const paramsWithSpot: ArgumentSpec = {
  ...params,
  description: "The model and the market, as a block or text. It must hold the spot S, and date if expiries are dates.",
};

export const stickiness: ArgumentSpec = {
  description:
    "How the smile moves with the spot, from 0 to 3: 0 is the model's own way, 1 keeps each strike's volatility, and " +
    "more has volatility rise as the spot falls along a skew.",
  optional: true,
};
