import assert from "node:assert/strict";
import { statistic } from "../../../bench/support/entry";
import { calibrate } from "../../../src/functions/fits/model";
import { watch } from "../../../src/engine/progress";
import { LEVYCALL, LEVYCHAIN, LEVYFIT, LEVYIV, LEVYPUT } from "../../../src/index";
import { longTable, SPOT, TODAY } from "../../cells/chain/sample";

const RATE = 0.05;
const MARKET = "S=100 q=0.02";
const KOU = "Kou sigma=0.22 lambda=1.2 p=0.4 eta1=14 eta2=6";

function price(params, [type, strike, years], dividends?) {
  return (type === "put" ? LEVYPUT : LEVYCALL)(Number(strike), RATE, Number(years), 0, params, null, dividends);
}

function quotesOf(model, expiries = [0.1, 0.5, 1.25], dividends?) {
  const terms = expiries.flatMap((years) =>
    [75, 85, 92, 100, 108, 115, 130].flatMap((strike) => ["put", "call"].map((type) => [type, strike, years] as const)),
  );
  return terms.map(
    (term) => [...term, price(`${model} ${MARKET}`, term, dividends)] as [string, number, number, number],
  );
}

function blockOf(fit) {
  return fit.map((row) => row.slice(0, 2));
}

function valueOf(fit, label) {
  return fit.find((row) => row[0] === label)[1];
}

function assertReprices(fit, quotes, dividends?) {
  for (const quote of quotes) {
    const error = Math.abs(price(blockOf(fit), quote, dividends) - quote[3]) / quote[1];
    assert.ok(error <= 1e-5, `${quote} is off by ${error}·K under ${blockOf(fit)}`);
  }
  assert.equal(statistic(fit, "Converged"), true);
}

describe("LEVYFIT", function () {
  this.timeout(60_000);

  const models = [
    "BlackScholes sigma=0.37",
    KOU,
    "VG sigma=0.27 nu=0.45 theta=-0.3",
    "CGMY C=0.09 G=3 M=9 Y=1.25",
    "NIG alpha=7 beta=-3.5 delta=0.33",
  ];
  for (const model of models) {
    it(`refits ${model} from the defaults`, () => {
      const quotes = quotesOf(model);
      assertReprices(LEVYFIT(quotes, RATE, `${model.split(" ")[0]} ${MARKET}`), quotes);
    });
  }

  for (const model of [
    "Kou sigma=0.301 lambda=3.79 p=0.199 eta1=15.3 eta2=6.99",
    "NIG alpha=39.5 beta=-2.7 delta=1.12",
  ]) {
    it(`refits ${model} from puts alone, where early exercise matters most`, () => {
      const quotes = quotesOf(model, [0.25, 1]).filter(([type]) => type === "put");
      assertReprices(LEVYFIT(quotes, RATE, `${model.split(" ")[0]} ${MARKET}`), quotes);
    });
  }

  it("writes lists that params reads", () => {
    const quotes = quotesOf("HyperExp sigma=0.2 lambda1=[1] eta1=[20] lambda2=[0.4 3] eta2=[5 25]", [0.5]);
    const start = `HyperExp lambda1=[2] eta1=[20] eta2=[5 25] ${MARKET}`;
    const fit = LEVYFIT(quotes, RATE, start, "eta1, eta2");
    assert.equal(valueOf(fit, "eta2"), "[5 25]");
    assertReprices(fit, quotes);
  });

  it("takes cash dividends, and says that its block does not hold them", () => {
    const dividends = [[0.2, 1.5]];
    const quotes = quotesOf(KOU, [0.1, 0.4], dividends);
    const fit = LEVYFIT(quotes, RATE, `Kou ${MARKET}`, null, dividends);
    assertReprices(fit, quotes, dividends);
    assert.match(`${statistic(fit, "Notes")}`, /^The block does not hold the argument dividends/);
  });

  it("reports the errors that LEVYPUT, LEVYCALL and LEVYIV show", () => {
    const quotes = quotesOf(KOU, [0.5]).filter(([type, strike]) => (type === "put") === strike < 100);
    const spreads = quotes.map(([type, strike, years, mid]) => [type, strike, years, mid - 0.2, mid + 0.2]);
    const fit = LEVYFIT([...spreads, ["put", 40, 0.5, 0, 0.05]], RATE, `BlackScholes ${MARKET}`);
    const rms = (errors) => Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length);
    const errorsAt = (sigma) => quotes.map((quote) => price(`BlackScholes sigma=${sigma} ${MARKET}`, quote) - quote[3]);
    const sigma = valueOf(fit, "sigma");
    const errors = errorsAt(sigma);
    const points = quotes.map(([type, K, T, mid]) => 100 * (sigma - LEVYIV(mid, K, RATE, T, 100, 0.02, type)));

    assert.ok(Math.abs(Number(statistic(fit, "RMS error (price)")) - rms(errors)) < 1e-12);
    assert.ok(Math.abs(Number(statistic(fit, "RMS error (volatility points)")) / rms(points) - 1) < 0.02);
    assert.equal(
      statistic(fit, "Share inside the spread (0 to 1)"),
      errors.filter((error) => Math.abs(error) <= 0.2).length / 7,
    );
    assert.deepEqual([statistic(fit, "Quotes used"), statistic(fit, "Quotes dropped")], [7, 1]);
    for (const shift of [-5e-4, 5e-4]) assert.ok(rms(errorsAt(sigma + shift)) > rms(errors));
  });

  it("trusts a tight quote more than a wide one", () => {
    const [tight, wide] = [0.2, 0.4].map((sigma) => price(`BlackScholes sigma=${sigma} ${MARKET}`, ["put", 100, 1]));
    const quotes = [
      ["put", 100, 1, tight - 0.1, tight + 0.1],
      ["put", 100, 1, wide - 1, wide + 1],
    ];
    assert.ok(Math.abs(valueOf(LEVYFIT(quotes, RATE, `BlackScholes ${MARKET}`), "sigma") - (0.2 + 0.2 / 101)) < 1e-4);
  });

  it("holds what is fixed, and names a parameter at a bound", () => {
    const fit = LEVYFIT(
      quotesOf("BlackScholes sigma=0.2", [0.5]),
      RATE,
      `Kou sigma=0.25 p=0.3 eta1=20 eta2=9 ${MARKET}`,
      "sigma p eta1 eta2",
    );
    assert.deepEqual(
      ["sigma", "p", "eta1", "eta2"].map((label) => valueOf(fit, label)),
      [0.25, 0.3, 20, 9],
    );
    assert.equal(statistic(fit, "Parameters at a bound"), "lambda");
  });

  it("only measures the errors when everything is fixed", () => {
    const fit = LEVYFIT(quotesOf(KOU, [0.5]), RATE, `${KOU} ${MARKET}`, "sigma lambda p eta1 eta2");
    assert.equal(statistic(fit, "Largest error (price)"), 0);
  });

  it("gives the same fit for a raw chain, its tidy table and its rows reversed", () => {
    const raw = [["Spot", SPOT], ["Date", TODAY], ...longTable()] as never[][];
    const [header, ...rows] = LEVYCHAIN(raw) as never[][];
    const fits = [raw, [header, ...rows], [header, ...[...rows].reverse()]].map((quotes) =>
      blockOf(LEVYFIT(quotes, 0, "VG")),
    );
    assert.deepEqual(fits.slice(1), [fits[0], fits[0]]);
    assert.deepEqual([valueOf(fits[0], "S"), valueOf(fits[0], "date")], [SPOT, TODAY]);
  });

  it("says that a fit is poor, and where", () => {
    const quotes = quotesOf("BlackScholes until=[0.05 2] sigma=[0.36 0.2]", [0.05, 1]);
    const spreads = quotes.map(([type, strike, years, mid]) => [type, strike, years, mid - 0.02, mid + 0.02]);
    const fit = LEVYFIT(spreads, RATE, `BlackScholes ${MARKET}`);
    assert.match(
      `${statistic(fit, "Notes")}`,
      /^Poor fit: .* 0.05 years, .* of 2\d% where the market has 36%.*LEVYSURFACE/,
    );
    assert.deepEqual([fit.length, fit[0].length], [11, 4]);
    assert.equal(statistic(LEVYFIT(quotesOf(KOU, [0.5]), RATE, `Kou ${MARKET}`), "Notes"), "none");
  });

  it("says that it never left its start", () => {
    const fit = LEVYFIT([["call", 9000, 0.01, 20]], RATE, "BlackScholes sigma=0.21 S=100");
    assert.equal(valueOf(fit, "sigma").toFixed(3), "0.210");
    assert.match(`${statistic(fit, "Notes")}`, /^Poor fit.*never left its starting values/);
  });

  it("is not stopped by a quote that no value can reach", () => {
    const quotes = quotesOf("BlackScholes sigma=0.36", [0.1]).map(([type, K, T, mid]) => [
      type,
      K,
      T,
      mid - 0.02,
      mid + 0.02,
    ]);
    const fit = LEVYFIT([...quotes, ["call", 3000, 0.02, 90, 90.002]], RATE, `BlackScholes ${MARKET}`);
    assert.ok(Math.abs(valueOf(fit, "sigma") - 0.36) < 1e-3);
  });

  it("fits by period in a market that changes, and keeps that market in its block", () => {
    const market = "until=[0.25 1] q=[0.05 0.01] events=[0.1] moves=[6%] exDates=[0.4] proportional=[1%] S=100";
    const terms = [0.25, 1].flatMap((years) => [90, 100, 110].map((strike) => ["put", strike, years] as const));
    for (const style of ["american", "european"]) {
      const truth = `BlackScholes sigma=[0.3 0.2] ${market} style=${style}`;
      const quotes = terms.map((term) => [...term, price(truth, term)]);
      assertReprices(LEVYFIT(quotes, RATE, `BlackScholes sigma=[0.25 0.25] ${market} style=${style}`), quotes);
    }
  });

  it("says what it lacks", () => {
    const puts = quotesOf(KOU, [0.5]).filter(([type]) => type === "put");
    assert.throws(() => LEVYFIT(puts, RATE, "Kou"), { message: /no spot/ });
    assert.throws(() => LEVYFIT(puts.slice(0, 3), RATE, "Kou S=100"), { message: /5 free parameters.*got 3/ });
    assert.throws(() => LEVYFIT(longTable() as never, RATE, "Kou S=50"), { message: /no quote date/ });
    assert.throws(() => LEVYFIT(longTable() as never, RATE, "Kou S=50 date=2027-01-04"), { message: /Expired/ });
    assert.throws(() => LEVYFIT(puts, RATE, "Kou S=100", "lamda"), { message: /Did you mean lambda/ });
  });
});

describe("calibrate", () => {
  const request = { quotes: longTable() as never, rate: 0, params: `BlackScholes S=${SPOT} date=${TODAY}` };

  it("fits the chosen expiries, and gives both smiles", () => {
    const { smiles } = calibrate({ ...request, expiries: ["2026-06-05"], outOfTheMoneyOnly: true });
    assert.deepEqual(
      smiles.map(({ label, points }) => [label, points.length]),
      [["2026-06-05", 6]],
    );
    for (const { bidVolatility, marketVolatility, askVolatility, modelVolatility } of smiles[0].points) {
      assert.ok(bidVolatility! < marketVolatility! && marketVolatility! < askVolatility!);
      assert.ok(Math.max(Math.abs(marketVolatility! - 0.4), Math.abs(modelVolatility! - 0.4)) < 1e-3);
    }
  });

  it("reports rising progress, and stops when its watcher throws", () => {
    const fractions: number[] = [];
    watch(
      (progress) => progress && fractions.push(progress.fraction),
      () => calibrate(request),
    );
    assert.ok(
      fractions.length > 3 &&
        fractions.every((fraction, index) => fraction >= (fractions[index - 1] ?? 0) && fraction <= 1),
    );
    const cancel = () => assert.fail("cancelled");
    assert.throws(() => watch(cancel, () => calibrate(request)), /cancelled/);
  });
});
