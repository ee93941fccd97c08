import assert from "node:assert/strict";
import { europeanPrice, vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { centredSpectrum } from "../../../src/engine/law/spectrum";
import { complex } from "../../../src/engine/math/complex";
import { MODELS } from "../../../src/engine/models/registry";
import { anyModel, holds, logBetween } from "../arbitraries";
import { assertClose, marketOf, modelOf, putOf } from "../markets";
import { integrate } from "../oracles";

/** J(z) − z·J(1) at z = ½ + iu, which no choice of linear term affects. */
function compensated({ process }, u) {
  const { re, im } = process.jumpExponent(complex(0.5, u));
  const atOne = process.jumpExponent(complex(1)).re;
  return complex(re - atOne / 2, im - atOne * u);
}

/** The real part of the same at u = 0, straight from the Lévy density: −½·∫ (e^(x/2) − 1)² Π(dx). */
function fromDensity(up, down) {
  return -integrate((x) => Math.expm1(x / 2) ** 2 * up(x) + Math.expm1(-x / 2) ** 2 * down(x), -80, 5) / 2;
}

describe("the models' exponents", () => {
  const betaDensity = (c, alpha, beta, lambda) => (x) =>
    (c * Math.exp(-alpha * beta * x)) / (-Math.expm1(-beta * x)) ** lambda;
  for (const lambda of [0.3, 1, 1.4999, 1.5, 2, 2.6]) {
    it(`Beta at lambda = ${lambda} is the integral of its density`, () => {
      const expected = fromDensity(betaDensity(8, 4, 5, lambda), betaDensity(9, 2, 4, lambda));
      const model = modelOf("Beta", { lambda1: lambda, lambda2: lambda });
      assertClose(compensated(model, 0).re, expected, 1e-10 * Math.abs(expected), "Φ(½)");
    });
  }

  for (const Y of [-0.9, 0, 0.4999, 0.5, 1, 1.6]) {
    it(`CGMY at Y = ${Y} is the integral of its density`, () => {
      const side = (decay) => (x) => (0.5 * Math.exp(-decay * x)) / x ** (1 + Y);
      const expected = fromDensity(side(14), side(6));
      assertClose(compensated(modelOf("CGMY", { Y }), 0).re, expected, 1e-10 * Math.abs(expected), "Φ(½)");
    });
  }

  for (const [alpha, beta, delta] of [
    [0.4, -1.5, 0.35],
    [0.02, 2.5, 80],
    [2, 0.3, 0.1],
  ]) {
    it(`Meixner at alpha = ${alpha} is the integral of its density`, () => {
      const side = (skew) => (x) =>
        (2 * delta * Math.exp(((skew - Math.PI) * x) / alpha)) / x / -Math.expm1((-2 * Math.PI * x) / alpha);
      const expected = fromDensity(side(beta), side(-beta));
      assertClose(
        compensated(modelOf("Meixner", { alpha, beta, delta }), 0).re,
        expected,
        1e-10 * Math.abs(expected),
        "Φ(½)",
      );
    });
  }

  it("refuses jumps that the spectrum leaves out, and never prices them as none", () => {
    const merton = modelOf("Merton");
    const market = marketOf({ ...merton, key: "no spectrum", process: { ...merton.process, sized: undefined } });
    assert.throws(() => vanillaPrice(market, putOf(1, 1), 1), /cannot represent the jumps of Merton/);
    const [fourier, series] = [market, marketOf(merton)].map((each) => europeanPrice(each, putOf(1, 1), 1));
    assertClose(fourier, series, 1e-12, "the European");
  });

  for (const spec of MODELS.filter(({ name }) => !modelOf(name).process.sized)) {
    it(`${spec.name}'s spectrum adds up to its exponent at any frequency`, () => {
      holds(30, { model: anyModel(spec), u: logBetween(0.5, 500) }, ({ model, u }) => {
        const { variance, up, down } = centredSpectrum(model);
        const sum = [(variance - model.process.variance) / 2, 0];
        for (const [{ points, masses }, sign] of [
          [up, 1],
          [down, -1],
        ]) {
          points.forEach((point, j) => {
            sum[0] += (masses[j] * point) / (point * point + u * u);
            sum[1] += (sign * masses[j] * u) / (point * point + u * u);
          });
        }
        const { re, im } = compensated(model, u);
        const tolerance = 1e-6 * Math.hypot(re, im) + 1e-12 * u * u;
        assertClose(-(u * u + 0.25) * sum[0], re, tolerance, "the real part");
        assertClose(-(u * u + 0.25) * sum[1], im, tolerance, "the imaginary part");
      });
    });
  }
});

describe("prices at the models' special values", () => {
  const put = putOf(1, 0.5, 0);
  const prices = (model) => [vanillaPrice(marketOf(model), put, 1).value, europeanPrice(marketOf(model), put, 1)];
  const crossings = [
    ["CGMY", "Y", 0],
    ["CGMY", "Y", 1],
    ["KoBoL", "Y2", 1],
    ["Beta", "lambda1", 1],
    ["Beta", "lambda2", 2],
    ["Hypergeometric", "gamma1", 0],
  ];
  for (const [name, label, value] of crossings) {
    it(`${name} is continuous through ${label} = ${value}`, () => {
      const [american, european] = prices(modelOf(name, { [label]: value }));
      for (const nudge of [-1e-9, -1e-13, 1e-13, 1e-9]) {
        const nearby = prices(modelOf(name, { [label]: value + nudge }));
        assertClose(nearby[0], american, 1e-7, `the American at ${nudge}`);
        assertClose(nearby[1], european, 1e-9, `the European at ${nudge}`);
      }
    });
  }

  // With the variance held at 0.04, ever smaller jumps become a diffusion.
  const gap = 1e-6;
  const diffusive = {
    "CGMY near Y = 2": modelOf("CGMY", { Y: 2 - gap, C: 0.02 * gap }),
    "Beta near lambda = 3": modelOf("Beta", {
      lambda1: 3 - gap,
      lambda2: 3 - gap,
      c1: 0.02 * 125 * gap,
      c2: 0.02 * 64 * gap,
    }),
    "VG near nu = 0": modelOf("VG", { sigma: 0.2, nu: gap }),
  };
  for (const [name, model] of Object.entries(diffusive)) {
    it(`${name} is Black-Scholes`, () => {
      const expected = prices(modelOf("BlackScholes", { sigma: 0.2 }));
      prices(model).forEach((price, i) => assertClose(price, expected[i], 1e-6, ["American", "European"][i]));
    });
  }
});

describe("parameters with no martingale drift", () => {
  const refusals = [
    ["Kou", { eta1: 1 }, /eta1 must be above 1.*got 1\./],
    ["HyperExp", { eta1: [12, 0.5] }, /eta1 must be above 1.*got 0\.5/],
    ["Beta", { alpha1: 0.1, beta1: 5 }, /alpha1 × beta1 must be above 1.*got 0\.5/],
    ["Theta", { chi: 0.5, alpha1: 0.9 }, /alpha1 must be above 1.*got 0\.9/],
    ["Theta", { alpha1: 0.3, beta1: 0.4 }, /alpha1 \+ beta1 must be above 1.*got 0\.7/],
    ["Hypergeometric", { beta1: 0.25 }, /beta1 × \(1 − alpha1 \+ gamma1\) must be above 1.*got 0\.6/],
    ["Hypergeometric", { kappa1: 0.1 }, /kappa1 × kappa2 must be 0/],
    ["VG", { sigma: 0.2, nu: 1, theta: 1 }, /nu × \(theta \+ sigma²\/2\) must be below 1.*got 1\.02/],
    ["CGMY", { M: 0.8 }, /M must be above 1.*got 0\.8/],
    ["KoBoL", { eta1: 0.8 }, /eta1 must be above 1.*got 0\.8/],
    ["Meixner", { alpha: 2, beta: 1.5 }, /\(π − beta\) \/ alpha must be above 1.*got 0\.82/],
    ["Meixner", { beta: -3.2 }, /beta must be above −π.*got -3\.2/],
    ["NIG", { alpha: 2, beta: 1.5 }, /alpha − beta must be above 1.*got 0\.5/],
  ];
  for (const [name, values, message] of refusals) {
    it(`${name} refuses ${JSON.stringify(values)}`, () => assert.throws(() => modelOf(name, values), message));
  }
});
