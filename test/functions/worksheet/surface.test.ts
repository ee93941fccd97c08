import assert from "node:assert/strict";
import { formatDate } from "../../../src/cells/dates";
import { readParams } from "../../../src/cells/params/read";
import { watch } from "../../../src/engine/progress";
import { quoteMarks, readMarking } from "../../../src/functions/fits/marks";
import { fitSurfaceTo } from "../../../src/functions/fits/surface";
import { LEVYCALL, LEVYGREEKS, LEVYIV, LEVYMARK, LEVYPUT, LEVYSURFACE } from "../../../src/index";
import { TODAY } from "../../cells/chain/sample";
import { HEADER, notes, RATE, row } from "../fits/chains";

const JUMPS = "p=0.3 eta1=25 eta2=12";
const TRUTH = `Kou until=[0.2 0.6] sigma=[0.25 0.2] lambda=[5 3] ${JUMPS} q=[0.06 0.01] S=100`;

function price(params, [type, strike, expiry]: readonly unknown[], rate = RATE) {
  return (type === "put" ? LEVYPUT : LEVYCALL)(Number(strike), rate, Number(expiry), 0, params);
}

/** Rows of type, strike, years, bid and ask, about the prices of a market. */
function quotesOf(params, { expiries = [0.05, 0.2, 0.6], strikes = 9, half = 0.02, rate = RATE } = {}) {
  const terms = expiries.flatMap((years) =>
    ["put", "call"].flatMap((type) =>
      Array.from({ length: strikes }, (_, index) => {
        const reach = (index / (strikes - 1) - 0.55) * Math.sqrt(years);
        return [type, Math.round(200 * Math.exp(reach)) / 2, years];
      }),
    ),
  );
  return terms
    .map((term) => [...term, price(params, term, rate) - half, price(params, term, rate) + half])
    .filter((row) => Number(row[3]) > 0) as [string, number, number, number, number][];
}

function fit(quotes, params = "S=100" as unknown, fixed?, dividends?) {
  return LEVYSURFACE([HEADER, ...quotes], RATE, params as string, fixed, dividends);
}

function worstError(block, quotes, rate = RATE) {
  return Math.max(...quotes.map((quote) => Math.abs(price(block, quote, rate) - (quote[3] + quote[4]) / 2)));
}

function assertNear(values, expected, tolerance) {
  assert.equal(values.length, expected.length);
  expected.forEach((value, i) => assert.ok(Math.abs(values[i] - value) <= tolerance, `${values} is not ${expected}`));
}

/** The same numbers in (−1, 1) at every run. */
function shakes(count) {
  let seed = 7;
  return Array.from({ length: count }, () => (seed = (seed * 16807) % 2147483647) / 1073741824 - 1);
}

describe("LEVYSURFACE", function () {
  this.timeout(120_000);
  let quotes: ReturnType<typeof quotesOf>;
  let block;
  before(() => (block = fit((quotes = quotesOf(TRUTH)))));

  it("reprices a chain, and the strikes between its own, to 1e-4 of the spot", () => {
    assert.deepEqual(
      [row(block, "model"), row(block, "until"), row(block, "S")],
      [["FreeForm"], [0.05, 0.2, 0.6], [100]],
    );
    assertNear(row(block, "q"), [0.06, 0.06, 0.01], 1e-3);
    assert.ok(worstError(block, quotes) < 0.01);
    assert.ok(worstError(block, quotesOf(TRUTH, { strikes: 12 })) < 0.01);
    assert.match(notes(block), /^Good fit: .* 100.0% of \d+ usable quotes/);
  });

  it("recovers borrow and a 7% event, given cash dividends and a curve", () => {
    const market = "tenors=[3M 1Y] rates=[0.03 0.045] events=[0.08]";
    const truth = `${TRUTH} ${market} moves=[7%] exDates=[0.15 0.4] cash=[0.8 0.8]`;
    const given = quotesOf(truth, { expiries: [0.05, 0.1, 0.2, 0.6], rate: 0 });
    // prettier-ignore
    const found = LEVYSURFACE([HEADER, ...given], 0, `S=100 ${market}`, null, [[0.15, 0.8], [0.4, 0.8]]);
    assertNear(row(found, "moves"), [0.07], 2e-3);
    assertNear(row(found, "q"), [0.06, 0.06, 0.06, 0.01], 2e-3);
    assert.deepEqual(
      [row(found, "cash"), row(found, "tenors")],
      [
        [0.8, 0.8],
        ["3M", "1Y"],
      ],
    );
    assert.ok(worstError(found, given, 0) < 0.01);
    assert.match(notes(found), /fitted move of 7.\d%/);
  });

  it("fits another model by period, and holds what is fixed", () => {
    const found = fit(quotes, `Kou S=100 ${JUMPS} until=[0.2 0.6] q=[0.06 0.01]`, "p eta1 eta2 q");
    assertNear(row(found, "sigma"), [0.25, 0.25, 0.2], 2e-3);
    assertNear(row(found, "lambda"), [5, 5, 3], 0.2);
    assert.deepEqual(
      [row(found, "q"), row(found, "eta2")],
      [
        [0.06, 0.06, 0.01],
        [12, 12, 12],
      ],
    );
  });

  it("gives the same bits for the quotes in any order", () => {
    const order = shakes(quotes.length);
    const shuffled = [...quotes.keys()].sort((a, b) => order[a] - order[b]).map((index) => quotes[index]);
    assert.deepEqual(fit(shuffled), block);
  });

  it("gives expiries that differ by rounding one period", () => {
    const found = fit(quotes.map(([type, K, T, bid, ask]) => [type, K, type === "put" ? T - 1e-12 : T, bid, ask]));
    assert.deepEqual(row(found, "until"), row(block, "until"));
    assert.ok(worstError(found, quotes) < 0.01);
  });

  it("reads back alike where blanks arrive as 0 or as null", () => {
    for (const blank of [0, null]) {
      const sent = block.map((cells) => cells.map((cell) => (cell === "" ? blank : cell)));
      assert.equal(price(sent, ["put", 105, 0.4]), price(block, ["put", 105, 0.4]));
    }
  });

  it("takes fewer rounds from an earlier block", () => {
    const rounds = (params) => {
      const fractions: number[] = [];
      const found = watch(
        (progress) => progress && fractions.push(progress.fraction),
        () => fit(quotes, params),
      );
      assert.ok(fractions.every((fraction, index) => fraction >= (fractions[index - 1] ?? 0) && fraction <= 1));
      assert.ok(worstError(found, quotes) < 0.01);
      return fractions.length;
    };
    assert.ok(rounds(block) < rounds("S=100"));
  });

  it("starts afresh from a block that is far from the quotes", () => {
    assert.deepEqual(fit(quotes, "until=[0.1 1] sigma=[1.5 1.2] down2=0.5 S=100"), block);
  });

  it("stops when its watcher throws", () => {
    let heard = 0;
    const cancel = () => assert.ok(++heard < 20, "cancelled");
    assert.throws(() => watch(cancel, () => fit(quotes)), /cancelled/);
  });

  it("moves no delta by 0.01 when each quote moves within a quarter of its spread", () => {
    const wide = quotesOf(TRUTH, { half: 0.05 });
    const moves = shakes(wide.length).map((shake) => shake * 0.025);
    const shaken = wide.map(([type, K, T, bid, ask], i) => [type, K, T, bid + moves[i], ask + moves[i]]);
    const [before, after] = [wide, shaken].map((rows) => LEVYMARK([HEADER, ...wide], RATE, fit(rows)).slice(1));
    assertNear(
      after.map((mark) => mark[11]),
      before.map((mark) => mark[11]),
      0.01,
    );
  });

  it("lets a stale quote go, and names a thin expiry", () => {
    const thin = quotesOf(TRUTH, { expiries: [0.4], strikes: 2 });
    const stale = quotes.map((quote, i) => (i === 22 ? [...quote.slice(0, 3), quote[3] + 0.3, quote[4] + 0.3] : quote));
    const found = fit([...stale, ...thin]);
    assert.ok(worstError(found, quotes) < 0.02);
    assert.match(notes(found), /likely stale: 1 quote\..*Fewer than 5 strikes are usable at 0.4 years/);
  });

  it("fits a stale spot, unless it is held", () => {
    const near = quotesOf(TRUTH, { expiries: [0.01, 0.05, 0.2] });
    const found = fit(near, "S=99.2");
    assertNear(row(found, "S"), [100], 0.02);
    assertNear(row(found, "q"), [0.06, 0.06, 0.06], 0.02);
    assert.match(notes(found), /do not suit the spot 99.2/);
    assert.deepEqual(row(fit(near, "S=99.2", "S"), "S"), [99.2]);
    assertNear(row(fit(near, ""), "S"), [100], 0.02);
  });

  it("keeps the spot where a dividend that was not listed opens a gap in parity", () => {
    const truth = `Kou sigma=0.2 lambda=3 ${JUMPS} S=100 exDates=[0.01] proportional=[1%]`;
    const found = fit(quotesOf(truth, { expiries: [0.02, 0.06, 0.2], half: 0.05 }));
    assert.deepEqual(row(found, "S"), [100]);
    assert.match(notes(found), /q rises sharply before 0.02 years/);
  });

  describe("on an index with two roots", () => {
    const truth = `BlackScholes sigma=0.2 q=0.01 S=100 style=european date=${TODAY}`;
    const chainOn = (params, date) => [
      ["Symbol", "Bid", "Ask", "Quote date"],
      ...["SPX", "SPXW"].flatMap((root) =>
        [96, 98, 100, 102, 104].flatMap((strike) =>
          ["put", "call"].map((type) => {
            const mid = price(params, [type, strike, TODAY + 18 - (root === "SPX" ? 6.5 / 24 : 0)]);
            const day = formatDate(TODAY + 18)
              .slice(2)
              .replace(/-/g, "");
            return [
              `${root}${day}${type[0].toUpperCase()}${`${1000 * strike}`.padStart(8, "0")}`,
              mid - 0.002,
              mid + 0.002,
              date,
            ];
          }),
        ),
      ),
    ];

    it("keeps the roots apart, as European options", () => {
      const found = fitSurfaceTo({ quotes: chainOn(truth, TODAY), r: RATE, params: "S=100" });
      assert.deepEqual(row(found.block, "until"), [TODAY + 18 - 6.5 / 24, TODAY + 18]);
      assert.deepEqual([row(found.block, "style"), found.shareInside, found.verdict], [["european"], 1, "good"]);
      assert.deepEqual(found.markTable, LEVYMARK(chainOn(truth, TODAY), RATE, found.block));
    });

    it("marks them as European, unless params has a style", () => {
      const edges = (style) =>
        LEVYMARK(chainOn(truth, TODAY), RATE, `BlackScholes sigma=0.2 q=0.01 S=100 ${style}`).filter((mark) =>
          Number(mark[7]),
        );
      assert.equal(edges("").length, 0);
      assert.ok(edges("style=american").length > 0);
    });

    it("takes a later chain's date and spot over an earlier block's", () => {
      const earlier = LEVYSURFACE(chainOn(truth, TODAY), RATE, "S=100");
      const later = `BlackScholes sigma=0.22 q=0.01 S=101 style=european date=${TODAY + 1}`;
      const found = LEVYSURFACE(chainOn(later, TODAY + 1), RATE, earlier);
      assert.deepEqual(row(found, "date"), [TODAY + 1]);
      assertNear(row(found, "S"), [101], 0.1);
      assert.match(notes(found), /^Good fit: .* 100.0%/);
    });
  });

  it("names the rate that a European chain implies, where it contradicts r", () => {
    const truth = "BlackScholes sigma=0.2 q=0.01 S=100 style=european";
    const notesAt = (rate) => notes(fit(quotesOf(truth, { rate }), "BlackScholes S=100 style=european"));
    assert.match(notesAt(0.055), /contradicts the rate: it implies 5\.50% to /);
    assert.doesNotMatch(notesAt(RATE), /contradicts the rate/);
  });

  it("says that a fit is poor", () => assert.match(notes(fit(quotes, "BlackScholes S=100")), /^Poor fit/));

  it("refuses too little, and names what it cannot take", () => {
    assert.throws(() => fit(quotes.slice(3, 6)), { message: /too little to fit.*5 strikes.*got at most 3/ });
    assert.throws(() => fit(quotes.slice(0, 8), ""), { message: /no spot/ });
    assert.throws(() => fit(quotes, "S=100", "sigmaa"), { message: /Did you mean sigma/ });
    assert.throws(() => fit(quotes, "Beta S=100 Mplus=3 Mminus=3"), { message: /Mplus/ });
  });
});

describe("LEVYMARK", function () {
  this.timeout(60_000);
  const params = "BlackScholes until=[0.25 1] sigma=[0.3 0.2] q=[0.02 0.05] S=100";
  const [put, call] = ["put", "call"].map((type) => price(params, [type, 100, 0.25]));
  const chain = [
    HEADER,
    ["put", 100, 0.25, put + 0.1, put + 0.3],
    ["call", 100, 0.25, call - 0.5, call - 0.2],
    ["put", 60, 0.25, 0, 0.05],
    ["put", 110, 1, 10, 20],
  ];

  it("gives each quote's price, edge, volatilities and delta", () => {
    const [, rich, cheap, unfit, inside] = LEVYMARK(chain, RATE, params);
    assert.deepEqual([rich[6], cheap[6]], [put, call]);
    assertNear([rich[7], cheap[7], inside[7]], [0.1, -0.2, 0], 1e-12);
    const implied = [rich[4], rich[5], put].map((value) => LEVYIV(Number(value), 100, RATE, 0.25, 100, 0.02));
    assertNear(rich.slice(8, 11), implied, 2e-4);
    assertNear([inside[11]], [LEVYGREEKS(110, RATE, 1, 0, params)[1][1]], 1e-4);
    assert.deepEqual([unfit[6], unfit[7], unfit[12]], [price(params, chain[3]), "none", "Zero bid"]);
  });

  it("gives the pane each edge in volatility points, and whether the quote is out of the money", () => {
    const quotes = [...chain, ["call", 110, 0.25, null, null, 3], ["call", 95, 0.25, null, null, 8]];
    quotes[0] = [...HEADER, "Price"];
    const marks = quoteMarks(readMarking({ quotes, rate: RATE }, readParams(params)));
    const points = (value, strike, type) => 100 * (LEVYIV(value, strike, RATE, 0.25, 100, 0.02, type) - 0.3);
    assertNear(
      [0, 1, 3, 4, 5].map((place) => marks[place].volatilityEdge),
      [
        points(put + 0.1, 100, "put"),
        points(call - 0.2, 100, "call"),
        0,
        points(3, 110, "call"),
        points(8, 95, "call"),
      ],
      0.02,
    );
    assert.deepEqual(
      marks.map(({ outOfTheMoney }) => outOfTheMoney),
      [true, true, true, false, true, false],
    );
    assert.equal(marks[2].volatilityEdge, undefined);
  });

  it("ranks the rich and the cheap", () => {
    const [, ...ranked] = LEVYMARK(chain, RATE, params, "edge");
    assertNear(
      ranked.map((mark) => mark[7]),
      [0.1, -0.2],
      1e-12,
    );
  });

  it("takes dividends out of the forward, and not for carry", () => {
    const [, first] = LEVYMARK(chain, RATE, `${params} exDates=[0.1 0.2] cash=[3 0] proportional=[0 1%]`, "expiry");
    assertNear(first.slice(5), [0.99 * (100 * Math.exp(0.02 * 0.25) - 3 * Math.exp(0.02 * 0.15)), 0.02, 0.3], 1e-9);
  });

  it("gives each expiry's forward, carry and volatility", () => {
    const [, first, second] = LEVYMARK(chain, RATE, params, "expiry");
    assert.deepEqual(
      [first.slice(1, 4), second.slice(1, 4)],
      [
        [0.25, 2, 0],
        [1, 1, 1],
      ],
    );
    assertNear(first.slice(5), [100 * Math.exp(0.02 * 0.25), 0.02, 0.3], 1e-9);
    assertNear(second.slice(5), [100 * Math.exp(0.04 - 0.005 - 0.0375), 0.05, Math.sqrt(0.0225 + 0.03)], 1e-9);
    assert.throws(() => LEVYMARK(chain, RATE, params, "strike"), { message: /by must be quote, expiry or edge/ });
  });
});
