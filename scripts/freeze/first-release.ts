import type { Call, Library } from "./release";

const MODELS = "BlackScholes Kou HyperExp Beta Theta Hypergeometric VG CGMY KoBoL NIG".split(" ");
const BS = "BlackScholes sigma=0.2 q=0.02";
const KOU = "Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10";
const VG = "VG sigma=0.2 nu=0.3 theta=-0.15 q=4%";
const DATED = `${KOU} S=97 q=1% date=2026-01-15`;
const SPOTS = [[70], [90], [100], [115], [150]];
const DIVIDENDS = [
  [0.25, 1.5],
  [0.75, 1.5],
];
// prettier-ignore
const BLOCK = [
  ["Desk inputs", 0, 0], ["Model", "HyperExp", 0], ["vol", "10%", 0], ["lambda1", 0.5, 4], ["η₁", 12, 60],
  ["lambda2", 2, 0], ["eta2", 15, 0], ["Spot", 104, 0], ["dividend yield", 0.01, 0],
];
// prettier-ignore
const QUOTES = [
  ["type", "strike", "expiry", "bid", "ask"],
  ["P", 80, 0.5, 1.14, 1.2], ["P", 90, 0.5, 2.62, 2.7], ["P", 100, 0.5, 5.7, 5.82], ["P", 110, 0.5, 11.4, 11.6],
  ["C", 100, 0.5, 7.9, 8.04], ["C", 110, 0.5, 3.28, 3.38], ["C", 120, 0.5, 1.04, 1.1], ["P", 95, 0.25, 2.3, 2.38],
];
// prettier-ignore
const STRADDLE = [[0, 100], [100, 0], [200, 100]];

/** Strikes are 100, so that one tolerance serves. */
export function calls(library: Library): Call[] {
  const models = MODELS.map((name) => library.LEVYMODEL(name) as unknown[][]);
  const blocks = models.map((block) => block.map((row) => row.slice(0, 2)));
  return [
    ...models.map((block): Call => ["LEVYMODEL", block[1][1]]),
    ...blocks.flatMap((block): Call[] => [
      ["LEVYPUT", 100, 0.05, [[0.1, 1]], 0, block, SPOTS],
      ["LEVYPUT", 100, 0.03, 0.5, 12, block, SPOTS],
      ["LEVYCALL", 100, 0.02, 0.75, 0, [...block, ["q", 0.06]], SPOTS],
      ["LEVYEUROPEAN", 100, 0.05, 0.5, block, SPOTS, [["put", "call"]]],
      ["LEVYGREEKS", 100, 0.05, 0.5, 0, block, 106],
    ]),
    ["LEVYPUT", [[90], [-1], [110], ["x"]], "5%", [[0, 0.25]], null, KOU, 100],
    ["LEVYPUT", [[90], [100], [110]], 0.05, [[0.5], [1]], 0, BS],
    ["LEVYPUT", 100, -0.005, 2, 0, "BlackScholes sigma=0.1 q=-0.02", SPOTS],
    ["LEVYPUT", 100, 0.05, "2026-06-19", 0, DATED],
    ["LEVYPUT", 100, 0.05, "2026-03-20 16:00", 0, `${BS} date=2026-03-20T10:30`],
    ["LEVYPUT", 100, 0.05, 1, 0, BLOCK],
    ["LEVYPUT", 100, 0.05, 1, 0, "model=Kou; sigma=0,15; lambda=3; p=0,2; eta1=25; eta2=10"],
    ["LEVYPUT", 100, 0.05, 1, 0, "HyperExp sigma=0.1 lambda1=[] eta1=[] lambda2=[1 2] eta2=[8 30]"],
    ["LEVYPUT", 100, 0.05, 0.5, 10, [...blocks[3], ["Mplus", 20], ["Mminus", 20]], SPOTS],
    ["LEVYPUT", 100, 0.05, 1, 0, KOU, SPOTS, DIVIDENDS],
    ["LEVYPUT", 100, 0.05, 1, 20, BS, SPOTS, DIVIDENDS],
    ["LEVYCALL", 100, 0.05, 1, 0, KOU, SPOTS, DIVIDENDS],
    ["LEVYCALL", 100, 0.05, 0.75, 0, BS, SPOTS, DIVIDENDS],
    ["LEVYCALL", 100, 0.05, 1, 16, VG, SPOTS],
    [
      "LEVYCALL",
      100,
      0.05,
      46192,
      0,
      DATED,
      null,
      [
        ["Ex-date", "Amount"],
        [46000, 1],
        [46037, 1],
        [46100, 2],
      ],
    ],
    ["LEVYEUROPEAN", 100, 0.05, 1, KOU, SPOTS, [["p", "C"]], DIVIDENDS],
    ["LEVYBOUNDARY", 100, 0.05, 1, 6, KOU],
    ["LEVYBOUNDARY", 100, 0.02, 1, 6, VG, "call"],
    ["LEVYBOUNDARY", 100, 0.05, 1, 0, KOU],
    ["LEVYBOUNDARY", 100, 0.05, 1, 0, "BlackScholes sigma=0.2", "call"],
    ["LEVYBOUNDARY", 100, -0.005, 1, 4, "BlackScholes sigma=0.1 q=-0.02"],
    ["LEVYBOUNDARY", 100, 0.05, 1, 8, BS, "call", DIVIDENDS],
    ["LEVYBOUNDARY", 100, 0.05, 1, 0, "BlackScholes sigma=0.2", "call", [[0.5, 4]]],
    ["LEVYGREEKS", 100, 0.05, 1, 0, BS, [[60], [95], [-1]], [["put", "call"]]],
    ["LEVYGREEKS", 100, 0.05, 1, 24, KOU, 95],
    ["LEVYGREEKS", 100, 0.05, 1, 0, BS, 95, "call", DIVIDENDS],
    ["LEVYRISK", 100, 0.05, 0.5, 0, KOU, [[95], [110]]],
    ["LEVYRISK", 100, 0.05, 0.5, 10, BLOCK],
    ["LEVYRISK", 100, 0.02, 0.5, 0, VG, 100, "call"],
    ["LEVYIV", [[6.09], [8], [0.01], [200]], 100, 0.05, 1, 100],
    ["LEVYIV", 9, 100, 0.05, 1, 100, 0.03, "call", DIVIDENDS],
    ["LEVYIV", 9.5, 100, 0.05, 1, 90],
    ["LEVYIMPLY", "lambda", [[9], [10]], 100, 0.05, 1, KOU],
    ["LEVYIMPLY", "vol", 7, 100, 0.05, 0.5, "BlackScholes", 95],
    ["LEVYIMPLY", "q", 8, 100, 0.05, 1, BS, 100, "call"],
    ["LEVYCHAIN", QUOTES],
    [
      "LEVYCHAIN",
      [
        ["Type", "Strike", "Expiry", "Bid", "Ask"],
        ["P", 95, "2026-06-19", 3.7, 3.9],
        ["P", 100, "2026-06-19", 6.2, 5.9],
      ],
      "2026-01-15",
    ],
    ["LEVYFIT", QUOTES, 0.05, "BlackScholes S=100"],
    ["LEVYFIT", QUOTES, 0.05, `${KOU} S=100 q=0`, "p, eta1, q"],
    ["LEVYBERMUDAN", 100, 0.05, [[0.25], [0.5], [0.75], [1]], KOU, SPOTS],
    [
      "LEVYBERMUDAN",
      100,
      0.02,
      [
        [0.1, 0.3],
        [0.6, 1],
      ],
      VG,
      SPOTS,
      "call",
    ],
    ["LEVYBERMUDAN", 100, 0.05, [[0.25], [0.5], [1]], BS, SPOTS, "call", DIVIDENDS],
    ["LEVYPAYOFF", STRADDLE, 0.05, 1, 0, BS, SPOTS],
    ["LEVYPAYOFF", STRADDLE, 0.05, 1, 10, `${KOU} q=5%`, SPOTS],
    ["LEVYPAYOFF", STRADDLE, 0.05, 1, 10, `${KOU} q=5%`, 100, "regions"],
    ["LEVYLOOKBACK", 100, 0.05, 0.5, 0, BS, [[90], [100]], "put", "european"],
    ["LEVYLOOKBACK", 100, 0.05, 0.5, 0, KOU, [[90], [100]]],
    ["LEVYLOOKBACK", 100, 0.02, 0.5, 12, VG, 105, "call"],
    ["LEVYEXACT", 100, 0.05, 1, 4, KOU, [[90], [100]]],
    ["LEVYEXACT", 100, 0.05, 1, 3, BS, 100, 30],
    ["LEVYCOEFFICIENTS", 100, 0.05, 1, 2, BS],
    ["LEVYROOTS", 0.05, 12, KOU],
    ["LEVYROOTS", 0.05, 12, blocks[3], 5],
    ["LEVYCONVERGENCE", 100, 0.05, 0.5, KOU, 95],
    ["LEVYMODEL", "VG", 0.2, 0.3, -0.15],
    ["LEVYMODEL", "CGMY", 1, 5, 5, 0.5, "q", 0.02, "S", 101.5, "date", 46037.5],
    ["LEVYMODEL", "HyperExp", BLOCK],
    ["LEVYMODEL", "Kou", 1, 2],
    ["LEVYPUT", 100, 5, 1, 0, BS],
    ["LEVYPUT", 100, 0.05, 46192, 0, BS],
    ["LEVYPUT", 100, 0.05, "2025-12-19", 0, DATED],
    ["LEVYPUT", 100, 0.05, 1, 0, KOU.replace("25", "0.9")],
    ["LEVYPUT", 100, 0.05, 1, 0, KOU.replace("lambda", "lamda")],
    ["LEVYEXACT", 100, 0.05, 1, 0, BS],
    ["LEVYROOTS", 0.05, 12, VG],
  ];
}

const PUT = ["LEVYPUT", "100", "5%", "1", "4", BS];

export const commands: readonly (readonly string[])[] = [
  PUT,
  ["--json", "levyput", "{90;110}", ...PUT.slice(2), "-"],
  ["LEVYBOUNDARY", ...PUT.slice(1), "--csv"],
  ["LEVYPUT", "{100;-7}", ...PUT.slice(2), "--csv"],
  ["LEVYPUT", "-100", ...PUT.slice(2)],
  [...PUT, "--xml"],
  PUT.slice(0, 4),
  ["deploy"],
];
