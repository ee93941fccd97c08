// What e4c0b40 added: the market's labels, three models, barriers, surfaces and books. Strikes are near 100.
import type { Call, Library } from "./release";

const BS = "BlackScholes sigma=0.25";
const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";
const MERTON = "Merton sigma=0.15 lambda=1 jumpMean=-0.1 jumpVol=0.15";
const CURVE = "tenors=[3M 1Y 2Y] rates=[5.5% 4.5% 3%]";
const CASH = "exDates=[0.1 0.35 0.6 0.85] cash=[0.6 0.6 0.65 0.65]";
const DATED = `${KOU} S=101 q=0.5% date=2026-01-15 close=16:00 events=[2026-01-29T16:30] moves=[6%] exDates=[2026-02-09 2026-05-11] cash=[0.8 0.8]`;
const SPOTS = [[75], [92], [100], [112], [140]];
const STRIKES = [[80], [90], [95], [100], [105], [110], [125]];

/** With the r that each needs. */
const MARKETS: readonly (readonly [r: number, params: string])[] = [
  [0, `${BS} ${CURVE}`],
  [0.05, "Kou until=[0.1 0.4] sigma=[0.35 0.1] lambda=[8 3] p=0.2 eta1=25 eta2=10 q=[0.2 -0.03]"],
  [0.04, `${KOU} q=1% events=[0.08 0.33] moves=[7% 5%]`],
  [0.04, `${BS} exDates=[0.2 0.7] proportional=[2% 2%]`],
  [0.04, `${BS} ${CASH}`],
  [0, `${KOU} q=-1% ${CURVE} ${CASH} events=[0.1] moves=[5%]`],
  [0.04, `${MERTON} q=3% style=european`],
  [0.04, `${KOU} q=3% tolerance=1e-5`],
];

// prettier-ignore
const POSITIONS = [
  ["Quantity", "Type", "Strike", "Expiry", "Multiplier"],
  [-3, "put", 95, 0.25, 1], [1, "put", 140, 0.25, 1], [2, "call", 105, 0.5, 1], [-1, "call", 85, 0.9, 1], [4, "shares", "", "", ""],
];
// prettier-ignore
const ACCOUNT = [
  ["Symbol", "Qty", "Multiplier"],
  ["XYZ260320P00095000", -2, 1], ["XYZ260619C00105000", 1, 1], ["XYZ251219C00100000", 1, 1], ["XYZ", 3, 1],
];

/** Two expiries of a Kou market, five cents wide. */
function quotesFrom(library: Library): unknown[][] {
  const rows = [0.15, 0.5].flatMap((expiry) =>
    [85, 90, 95, 100, 105, 110].flatMap((strike) =>
      ["put", "call"].map((type) => {
        const price = library[`LEVY${type.toUpperCase()}`](strike, 0.04, expiry, 0, `${KOU} q=1%`, 100) as number;
        return [type, strike, expiry, ...[price - 0.025, price + 0.025].map((side) => Number(side.toFixed(2)))];
      }),
    ),
  );
  return [["type", "strike", "expiry", "bid", "ask"], ...rows];
}

export function calls(library: Library): Call[] {
  const models = ["Merton", "Meixner", "FreeForm"];
  const blocks = models.map((name) => (library.LEVYMODEL(name) as unknown[][]).map((row) => row.slice(0, 2)));
  const quotes = quotesFrom(library);
  const fitted = library.LEVYSURFACE(quotes, 0.04, "S=100 exDates=[0.3] cash=[0.4]");
  return [
    ...models.map((name): Call => ["LEVYMODEL", name]),
    ...[...blocks, fitted].flatMap((block): Call[] => [
      ["LEVYPUT", 100, 0.04, [[0.1, 0.5]], 0, block, SPOTS],
      ["LEVYEUROPEAN", 100, 0.04, 0.5, block, SPOTS, [["put", "call"]]],
      ["LEVYGREEKS", 100, 0.04, 0.5, 0, block, 106],
    ]),
    ...MARKETS.flatMap(([r, params]): Call[] => [
      ["LEVYPUT", 100, r, 1, 0, params, SPOTS],
      ["LEVYCALL", STRIKES, r, 0.7, 0, params, 100],
      ["LEVYEUROPEAN", 100, r, 1, params, SPOTS, [["put", "call"]]],
      ["LEVYGREEKS", 100, r, 0.5, 0, params, 103, [["put", "call"]]],
    ]),
    ["LEVYGREEKS", 100, 0.05, 1, 24, KOU, 95],
    ["LEVYPUT", STRIKES, 0.04, "2026-06-19", 0, DATED],
    ["LEVYRISK", 100, 0.04, 0.3, 0, MARKETS[2][1], 98],
    ["LEVYBOUNDARY", 100, 0.04, 0.5, 0, MARKETS[3][1], "call"],
    ["LEVYBERMUDAN", 100, 0, [[0.25], [0.5], [1]], MARKETS[0][1], SPOTS],
    ["LEVYIV", 7, 100, 0.04, 0.5, 100, 0, "put", null, "exDates=[0.2] cash=[1] events=[0.1] moves=[5%]"],
    ["LEVYBARRIER", 100, 0.05, 1, KOU, [[85], [100]], 80, 0],
    ["LEVYBARRIER", 100, 0.05, 0.5, BS, 100, 85, 120, [["put", "call", "cash"]]],
    ["LEVYBARRIER", 100, 0.05, 0.5, BS, 100, 0, 115, "call", "in", "european", 2],
    ["LEVYBARRIER", 100, 0.05, 0.5, KOU, 100, 80, 0, "put", [["out", "in"]], "american"],
    ["LEVYBARRIER", 100, 0.04, 0.5, `${BS} ${CASH}`, 100, 90, 0, "call"],
    ["LEVYBOOK", POSITIONS, 0.04, `${KOU} S=100 q=1%`],
    ["LEVYBOOK", POSITIONS, 0.04, `${BS} S=100 exDates=[0.05 0.55] cash=[3 3]`],
    ["LEVYBOOK", ACCOUNT, 0.04, DATED],
    ["LEVYSCENARIO", POSITIONS, 0.04, `${KOU} S=100 q=1%`, [[-0.1], [0], [0.1]], [[-0.05, 0, 0.05]], 7],
    ["LEVYSCENARIO", ACCOUNT, 0.04, DATED, [[-0.05], [0.05]], [[0, 0.1]], 30],
    ["LEVYSCENARIO", POSITIONS, 0.04, `${BS} S=100`, 0.02, null, null, [[0.2, 1]]],
    ["LEVYMARK", quotes, 0.04, `${BS} S=100`],
    ["LEVYMARK", quotes, 0.04, `${KOU} S=100 q=1.5%`, "expiry"],
    ["LEVYMARK", quotes.slice(0, 13), 0.04, `${KOU} S=100`, "quote", [[0.1, 0.5]]],
    ["LEVYCHAIN", quotes.slice(0, 7), null, "european"],
    ["LEVYSURFACE", quotes, 0.04, "S=100"],
    ["LEVYSURFACE", quotes, 0.04, "Kou S=100 events=[0.05] moves=[1%]", null, [[0.3, 0.4]]],
    ["LEVYFIT", quotes, 0.04, "BlackScholes S=100", null, [[0.3, 0.4]]],
    ["LEVYPUT", 100, 0.05, 1, 0, `${BS} ${CURVE}`],
    ["LEVYPUT", 100, 0.05, 1, 0, `${BS} events=[0.1]`],
  ];
}

export const commands: readonly (readonly string[])[] = [
  ["LEVYBARRIER", "100", "5%", "1", BS, "100", "80", "0"],
  ["LEVYSCENARIO", '{"quantity","type","strike","expiry";1,"put",95,0.5}', "5%", `${BS} S=100`, "{-0.1;0.1}", "--csv"],
];
