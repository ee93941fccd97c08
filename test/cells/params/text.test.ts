import assert from "node:assert/strict";
import { readParams } from "../../../src/cells/params/read";
import { textEntries } from "../../../src/cells/params/text";
import { InputError, unless } from "../../../src/engine/errors";
import { MODELS } from "../../../src/engine/models/registry";
import { assertRefused } from "../refusal";
import { BS, DAY, HYPER, KOU, KOU_TEXT, read, THETA, THETA_SIDES, VG } from "./samples";

describe("params as text", () => {
  const texts: [string, object][] = [
    [KOU_TEXT, KOU],
    ["kou,SIGMA=0.15,Lambda=3,P=0.2,ETA1=25,eta_2=10", KOU],
    ["Kou; sigma=0,15; lambda=3; p=0,2; eta1=25; eta2=10;", KOU],
    ["Kou, sigma=0,15, lambda=3, p=,2, eta1=25, eta2=10", KOU],
    ["\u00a0Kou:  σ = 15 %\nλ: 3\tp 0.2 η₁=25 eta 2=10 ", KOU],
    ["Kou model (vol=15%, lambda=3, p=.2, eta1=25, eta2=1e1)", KOU],
    ["Kou,sigma,0.15,lambda,3,p,0.2,eta1,25,eta2,10", KOU],
    [KOU_TEXT.replace("Kou", "Kou jump-diffusion"), KOU],
    [JSON.stringify(KOU), KOU],
    [JSON.stringify(HYPER), HYPER],
    ["sigma=0.2 model=Black-Scholes", BS],
    ["sigma=0.2 black scholes", BS],
    ["Black–Scholes volatility 20% spot=95 dividend yield=2%", { ...BS, S: 95, q: 0.02 }],
    ["BS sigma=0.2 S=10,000", { ...BS, S: 10000 }],
    ["Kou sigma=0,15 lambda=3,125 p=0,2 eta1=25 eta2=10", { ...KOU, lambda: 3.125 }],
    ["model = Variance Gamma σ=0.12 ν=0.2 θ=−0.14", VG],
    ["theta -0.14 nu 0.2 sigma 0.12 VG", VG],
    [`Theta chi=3/2 ${THETA_SIDES}`, THETA],
    [`theta χ=1½ ${THETA_SIDES} M⁺=31 M-=0`, { ...THETA, truncation: { down: 31, up: 0 } }],
    ["CGMY c=1 g=5 m=6 y=0 s=90", { model: "CGMY", sigma: 0, C: 1, G: 5, M: 6, Y: 0, S: 90 }],
    ["HyperExp lambda1=[0.5 4] eta1=[12 60] lambda2=[2] eta2=15", HYPER],
    ["HyperExp lambda1=[0.5,4] eta1=[12,60] lambda2=2 eta2=15", HYPER],
    ["HyperExp lambda1=[0,5; 4] eta1=(12, 60) lambda2=2 eta2=15", HYPER],
    ["HyperExp lambda1=0,5 4 eta1=12, 60 lambda2=2 eta2=15", HYPER],
    ["HyperExp lambda1=[] eta1=[] lambda2=2 eta2=15", { ...HYPER, lambda1: [], eta1: [] }],
    ["BS date=2025-10-06 sigma=0.2", { ...BS, date: DAY }],
    ["BS date=6 Oct 2025 sigma=0.2", { ...BS, date: DAY }],
    ["BS valuation date Oct 6, 2025 6:00 pm, sigma=0.2", { ...BS, date: DAY + 0.75 }],
  ];
  for (const [text, expected] of texts)
    it(`reads ${JSON.stringify(text)}`, () => assert.deepEqual(read(text), expected));

  const refusals: [unknown, RegExp][] = [
    [KOU_TEXT.replace("lambda", "lamda"), /^Kou has no parameter "lamda"\. Did you mean lambda\?$/],
    [KOU_TEXT.replace(" p=0.2", ""), /needs a value for p\b/],
    [KOU_TEXT.replace("=3", "=3,125"), /lambda is "3,125", which could mean 3\.125 or 3125/],
    [`${KOU_TEXT} vol=0.2`, /sigma twice/],
    [`${KOU_TEXT} yeild=0.02`, /Did you mean q\?/],
    [`${KOU_TEXT} r=0.05`, /"r".*argument/],
    [`${KOU_TEXT} Mplus=1 Mminus=1`, /no parameter "Mplus"/],
    [`${KOU_TEXT} CGMY`, /model twice/],
    [`${KOU_TEXT} oops`, /"oops"/],
    [`Theta chi=1 ${THETA_SIDES} Mplus=3`, /Mminus is missing/],
    ["HyperExp lambda1=1 eta1=12,60 lambda2=2 eta2=15", /eta1.*one number or two/],
    ["BlackSholes sigma=0.2", /Did you mean BlackScholes\?/],
    ["Heston sigma=0.2", /no model "Heston"\. Choose BlackScholes, Kou/],
    ["sigma=0.2", /No model/],
    ["BS 0.2", /"0.2" without a label/],
    ["BS sigma= q=0.02", /no value for sigma/],
    ["BS sigma=0.2 q", /no value for q/],
    ["BS sigma=high", /sigma must be a number; got "high"/],
    ["BS sigma=0.2x", /"0.2x"/],
    ["BS sigma=0.2 0.3", /sigma takes one value/],
    ["BS sigma=0.2 S=1 000", /S takes one value/],
    ["BS sigma=0,2 S=10.000", /S is "10.000", which could mean/],
    ["BS sigma=20", /20%/],
    ["BS sigma=0.2 q=2", /2%/],
    ["BS sigma=0.2 date=01/02/2026", /swapped/],
    [0.2, /params must be a block/],
    [null, /params is missing/],
    ["BS sigma=0.2 2x", /sigma takes one value/],
    ["x".repeat(400_001), /400,001 characters/],
  ];
  for (const [text, message] of refusals)
    it(`refuses with ${message}`, () => assertRefused(() => readParams(text as string), message));

  it("reads plain text as it does text that needs mending", () => {
    const outcome = (text: string) => unless(InputError, () => textEntries(text));
    const names = [...MODELS.flatMap(({ name, aliases }) => [name, ...aliases]), "model", "sigma", "Heston"];
    const parameters = new Set(MODELS.flatMap((spec) => spec.parameters.map(({ name }) => name)));
    for (const name of names) {
      for (const label of [...parameters, "S", "q", "vol", "note", "date", "events", "model", "class", "oops"]) {
        const text = `${name} ${label}=-0.125 ${label}=1e-3 q=2025-10-06`;
        assert.deepEqual(outcome(text), outcome(` ${text}`), text);
      }
    }
  });
});
