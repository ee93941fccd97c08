import assert from "node:assert/strict";
import { paritySpot } from "../../../src/engine/fit/quotes/parity";
import { qualityOf } from "../../../src/engine/fit/quotes/quality";
import { assertClose } from "../markets";

describe("a fit's share inside the spread", () => {
  it("counts a quote that the engine refused as outside", () => {
    const points = [1.05, 1.1, 1.3].map((modelPrice) => ({ bid: 1, ask: 1.2, price: 1.1, modelPrice }));
    assert.equal(qualityOf(points, 2).shareInside, 2 / 5);
  });
});

describe("the spot that parity implies", () => {
  it("includes the cash dividends before the expiry", () => {
    // C − P = (S − dividends)·share − K·cash = (100 − 3)·0.99 − 95·0.98.
    const quotes = [
      { type: "call", strike: 95, expiry: 0.5, price: 6.93 },
      { type: "put", strike: 95, expiry: 0.5, price: 4 },
    ];
    const carry = () => ({ atExpiry: { cash: 0.98, share: 0.99 }, cashDividends: 3 });
    assertClose(paritySpot(quotes, carry).spot, 100, 1e-12, "the spot");
  });
});
