import assert from "node:assert/strict";
import fc from "fast-check";
import { exerciseBoundary } from "../../../src/engine/pricing/boundary/boundary";
import { europeanPrice, vanillaPrice } from "../../../src/engine/pricing/vanilla";
import { payoffPrice } from "../../../src/engine/pricing/exotics/payoff";
import { constantMarket } from "../../../src/engine/market/market";
import { timelineOf } from "../../../src/engine/market/timeline";
import { isEuropean } from "../../../src/engine/pricing/methods/choice";
import { complex } from "../../../src/engine/math/complex";
import { MODELS } from "../../../src/engine/models/registry";
import { anyConditions, anyExpiry, anyMarket, anyModel, anyType, between, holds, logBetween } from "../arbitraries";
import { assertClose, marketOf, modelOf, solved } from "../markets";
import { perpetualBoundary } from "../oracles";

const TOLERANCE = 2e-6;
const SPOTS = [1e-3, 0.05, 0.3, 0.6, 0.8, 0.9, 0.97, 0.995, 0.99999, 1, 1.00001, 1.005, 1.03, 1.1, 1.3, 2, 5, 30, 1e3];

const optionOf = (type, expiry, strike = 1) => ({ type, strike, expiry, stepsPerYear: 0 });

/** What two prices may differ by: the accuracy promised, or their own estimates where those say that it was missed. */
const slack = (...prices) =>
  prices.reduce((sum, { value, error }) => sum + Math.max(TOLERANCE * Math.max(1, value), 2 * error), 0);

/** The model of −X under the share measure, written in the model's own parameters. */
const DUALS = {
  BlackScholes: (values) => values,
  Kou: ({ sigma, lambda, p, eta1, eta2 }) => {
    const [up, down] = [((1 - p) * eta2) / (eta2 + 1), (p * eta1) / (eta1 - 1)];
    return { sigma, lambda: lambda * (up + down), p: up / (up + down), eta1: eta2 + 1, eta2: eta1 - 1 };
  },
  HyperExp: ({ sigma, lambda1, eta1, lambda2, eta2 }) => ({
    sigma,
    lambda1: lambda2.map((intensity, i) => (intensity * eta2[i]) / (eta2[i] + 1)),
    eta1: eta2.map((rate) => rate + 1),
    lambda2: lambda1.map((intensity, i) => (intensity * eta1[i]) / (eta1[i] - 1)),
    eta2: eta1.map((rate) => rate - 1),
  }),
  Beta: (v) => ({
    ...{ sigma: v.sigma, c1: v.c2, alpha1: v.alpha2 + 1 / v.beta2, beta1: v.beta2, lambda1: v.lambda2 },
    ...{ c2: v.c1, alpha2: v.c1 > 0 ? v.alpha1 - 1 / v.beta1 : 1, beta2: v.beta1, lambda2: v.lambda1 },
  }),
  VG: ({ sigma, nu, theta }) => {
    const left = 1 - nu * (theta + sigma ** 2 / 2);
    return { sigma: sigma / Math.sqrt(left), nu, theta: -(theta + sigma ** 2) / left };
  },
  CGMY: ({ G, M, ...rest }) => ({ ...rest, G: M - 1, M: G + 1 }),
  KoBoL: (v) => ({ sigma: v.sigma, C1: v.C2, eta1: v.eta2 + 1, Y1: v.Y2, C2: v.C1, eta2: v.eta1 - 1, Y2: v.Y1 }),
  Merton: ({ sigma, lambda, jumpMean, jumpVol }) => {
    return {
      sigma,
      lambda: lambda * Math.exp(jumpMean + jumpVol ** 2 / 2),
      jumpMean: -jumpMean - jumpVol ** 2,
      jumpVol,
    };
  },
  Meixner: ({ beta, ...rest }) => ({ ...rest, beta: -beta - rest.alpha }),
  NIG: ({ beta, ...rest }) => ({ ...rest, beta: -beta - 1 }),
};

const CALL_TABLE = [0, 1, 2].map((price) => ({ price, payoff: Math.max(0, price - 1) }));

/** −8·Φ(½) without growth: about the variance a year. */
function varianceOf({ process: { variance, jumpExponent } }) {
  return variance + 4 * (jumpExponent(complex(1)).re - 2 * jumpExponent(complex(0.5)).re);
}

for (const spec of MODELS) {
  describe(`properties of ${spec.name}`, function () {
    this.timeout(0);
    const [conditions, market] = [anyConditions(spec), anyMarket(spec)];

    it("keeps its bounds, and is monotone and convex in the spot", () => {
      holds(12, { conditions, type: anyType, expiry: anyExpiry }, ({ conditions, type, expiry }) => {
        const market = constantMarket(conditions);
        const option = optionOf(type, expiry);
        const prices = SPOTS.map((spot) => vanillaPrice(market, option, spot));
        const sign = type === "put" ? -1 : 1;
        // The bounds may only trim the mesh's own price, within its accuracy.
        const onMesh = isEuropean(timelineOf(market, expiry), type) ? undefined : solved(market, option);
        prices.forEach(({ value }, i) => {
          const spot = SPOTS[i];
          const [received, itsRate] = type === "put" ? [1, conditions.rate] : [spot, conditions.dividendYield];
          const floor = Math.max(sign * (spot - 1), europeanPrice(market, option, spot));
          assert.ok(value >= floor, `below its floor at ${spot}`);
          const own = onMesh?.(spot);
          if (own)
            assertClose(
              own.value,
              value,
              slack(own) * (type === "call" ? Math.max(1, spot) : 1),
              `the mesh at ${spot}`,
            );
          assert.ok(value <= received * Math.max(1, Math.exp(-itsRate * expiry)) * (1 + 1e-14), `too high at ${spot}`);
          if (i < 1) return;
          assert.ok(
            sign * (value - prices[i - 1].value) >= -slack(prices[i - 1], prices[i]),
            `not monotone at ${spot}`,
          );
          if (i < 2) return;
          const share = (SPOTS[i - 1] - SPOTS[i - 2]) / (spot - SPOTS[i - 2]);
          const chord = (1 - share) * prices[i - 2].value + share * value;
          assert.ok(
            prices[i - 1].value <= chord + slack(prices[i - 1], prices[i - 2]),
            `not convex at ${SPOTS[i - 1]}`,
          );
        });
      });
    });

    it("rises with the time to expiry", () => {
      const drawn = { market, type: anyType, expiry: anyExpiry, share: fc.constantFrom(0.5, 0.9, 0.999) };
      holds(6, drawn, ({ market, type, expiry, share }) => {
        for (const spot of SPOTS.slice(1, -2)) {
          const [shorter, longer] = [share * expiry, expiry].map((time) =>
            vanillaPrice(market, optionOf(type, time), spot),
          );
          assert.ok(
            longer.value >= shorter.value - slack(shorter, longer),
            `${longer.value} < ${shorter.value} at ${spot}`,
          );
        }
      });
    });

    it("has put-call symmetry", () => {
      const dual = DUALS[spec.name];
      const expiries = dual ? anyExpiry : logBetween(0.01, 3);
      holds(
        dual ? 6 : 2,
        { conditions, expiry: expiries, spot: logBetween(0.5, 2) },
        ({ conditions, expiry, spot }) => {
          const market = constantMarket(conditions);
          const call = vanillaPrice(market, optionOf("call", expiry), spot);
          // Where the dual leaves the model's own family, the call's payoff on the model itself stands in for it.
          const other = dual
            ? vanillaPrice(
                marketOf(modelOf(spec.name, dual(conditions.model.values)), conditions.dividendYield, conditions.rate),
                optionOf("put", expiry, spot),
                1,
              )
            : payoffPrice(market, { table: CALL_TABLE, expiry, stepsPerYear: 0 }, spot);
          assertClose(call.value, other.value, slack(call, other), "the call");
        },
      );
    });

    it("has a boundary that starts from its limit at expiry", () => {
      const rates = { rate: between(0.01, 0.2), dividendYield: between(0, 0.2) };
      holds(2, { model: anyModel(spec), ...rates, type: anyType }, ({ type, ...conditions }) => {
        fc.pre(type === "put" || conditions.dividendYield > 0.01);
        const points = exerciseBoundary(constantMarket(conditions), optionOf(type, 2e-4));
        // A boundary within six millionths of a zero price is reported as none.
        const [start, soon] = [0, 3].map((row) => {
          const { critical } = points[row];
          return critical === undefined ? 0 : type === "put" ? critical : 1 / critical;
        });
        const spread = Math.sqrt(varianceOf(conditions.model) * points[3].timeToExpiry);
        assertClose(soon, start, 1e-3 + 6 * spread, "the boundary half a minute before expiry");
      });
    });

    it("tends to the perpetual put", () => {
      const rates = { rate: between(0.1, 0.3), dividendYield: between(0, 0.1) };
      holds(4, { model: anyModel(spec), ...rates }, (conditions) => {
        const [market, boundary] = [constantMarket(conditions), perpetualBoundary(conditions)];
        const timeValue = (spot) => vanillaPrice(market, optionOf("put", 200), spot).value - (1 - spot);
        assertClose(timeValue(0.99 * boundary), 0, TOLERANCE, "the time value just inside the perpetual boundary");
        const critical = exerciseBoundary(market, optionOf("put", 200)).at(-1).critical ?? 0;
        assertClose(critical, boundary, 3e-4, "the boundary at 200 years");
      });
    });
  });
}
