import assert from "node:assert/strict";
import { timelineOf } from "../../../src/engine/market/timeline";
import { normalDensity, normalDistribution } from "../../../src/engine/math/normal";
import { tabledDensity, tabledDistribution } from "../../../src/engine/math/normal-table";
import { diffusionPricer } from "../../../src/engine/pricing/methods/diffusion";
import { Workspace } from "../../../src/engine/pricing/methods/workspace";
import { vanillaPrice } from "../../../src/engine/pricing/vanilla";
import fc from "fast-check";
import { anyType, between, holds, logBetween } from "../arbitraries";
import { assertClose, marketOf, modelOf, paying, putOf, solved } from "../markets";

const blackScholes = (sigma, rate, dividendYield = 0) =>
  marketOf(modelOf("BlackScholes", { sigma }), rate, dividendYield);

const byIntegral = (timeline, type) => diffusionPricer(new Workspace(timeline, type, 0, () => {}), undefined);

describe("the integral equation for Black-Scholes", () => {
  it("has the normal law in its table", () => {
    for (let x = -10; x < 10; x += 0.0037) {
      assertClose(tabledDistribution(x), normalDistribution(x), 1e-13, `Φ(${x})`);
      assertClose(tabledDensity(x), normalDensity(x), 1e-10, `φ(${x})`);
    }
  });

  for (const tolerance of [undefined, 1e-7]) {
    it(`is within its estimate of the general solver, at a tolerance of ${tolerance}`, () => {
      const drawn = {
        sigma: logBetween(0.05, 1.5),
        rate: logBetween(1e-4, 0.2),
        q: between(-0.04, 0.15),
        expiry: logBetween(1 / 365, 10),
        type: anyType,
      };
      holds(15, drawn, ({ sigma, rate, q, expiry, type }) => {
        const market = type === "put" ? blackScholes(sigma, rate, q) : blackScholes(sigma, q, rate);
        const pricer = byIntegral(timelineOf({ ...market, tolerance }, expiry), type);
        fc.pre(pricer !== undefined);
        const onMesh = solved({ ...market, tolerance: 2e-8 }, { ...putOf(1, expiry), type });
        for (let z = -3; z < 3; z += 0.07) {
          const spot = Math.exp(z * Math.min(0.2, sigma * Math.sqrt(expiry)));
          const [own, other] = [pricer.price(1, spot), onMesh(spot)];
          assert.ok(own.error <= (tolerance ?? 2e-6));
          assertClose(own.value, other.value, own.error + other.error, `S = ${spot}`);
        }
      });
    });
  }

  it("leaves to the general solver what it cannot do", () => {
    const markets = [
      blackScholes(0.1, -0.005, -0.02),
      blackScholes(0.1, 0, -0.02),
      blackScholes(0.01, 0.2),
      paying(blackScholes(0.2, 0.05), [0.5, 0, 0.01]),
      marketOf(modelOf("Kou")),
    ];
    for (const market of markets) assert.equal(byIntegral(timelineOf(market, 1), "put"), undefined);
    assert.ok(byIntegral(timelineOf(blackScholes(0.2, 0.05), 1), "put"));
  });

  it("is exactly the intrinsic value where the option is exercised", () => {
    assert.equal(vanillaPrice(blackScholes(0.2, 0.05), putOf(100, 1), 80.3).value, 100 - 80.3);
    assert.equal(
      vanillaPrice(blackScholes(0.2, 0, 0.05), { ...putOf(100, 1), type: "call" }, 124.1).value,
      124.1 - 100,
    );
  });
});
