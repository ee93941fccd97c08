import { paramsRows } from "../../../cells/params/write";
import { MODELS } from "../../../engine/models/registry";
import type { PaneRunner } from "../../tasks";
import { runSlow } from "../../tasks/running";
import { shareText } from "../../ui/format";
import { ofCalibration, ofSurface, type FitRequest, type Fitted } from "./fitted";

export async function fitOneModel(
  runner: PaneRunner,
  request: FitRequest,
  outOfTheMoneyOnly: boolean,
): Promise<Fitted> {
  const { chosen, given } = request;
  const task = {
    quotes: chosen.quotes.values,
    expiries: chosen.expiries,
    rate: 0,
    params: paramsRows(given),
    outOfTheMoneyOnly,
  };
  return ofCalibration(
    request,
    await runSlow(`Fitting ${given.spec.name}`, (options) => runner.run("calibrate", task, options)),
  );
}

export async function fitWholeChain(runner: PaneRunner, request: FitRequest, verb = "Fitting"): Promise<Fitted> {
  const { chosen, given } = request;
  const task = { quotes: chosen.quotes.values, expiries: chosen.expiries, r: 0, params: paramsRows(given) };
  return ofSurface(
    request,
    await runSlow(`${verb} ${given.spec.name}`, (options) => runner.run("fitSurfaceTo", task, options)),
  );
}

/** Tries the freer model that a surface suggests, and gives the better of the two fits. Undefined if it suggests none. */
export async function trySuggestion(runner: PaneRunner, first: Fitted): Promise<Fitted | undefined> {
  const spec = MODELS.find(({ name }) => name === first.surface?.suggestedModel);
  if (!spec) return undefined;
  const second = await fitWholeChain(runner, { chosen: first.chosen, given: { ...first.given, spec } }, "Trying");
  const shareOf = ({ surface }: Fitted): number => surface!.shareInside ?? 0;
  const [better, worse] = shareOf(second) > shareOf(first) ? [second, first] : [first, second];
  const [kept, dropped] = [better, worse].map(({ given }) => given.spec.name);
  const share = worse.surface!.shareInside === undefined ? "did no better" : `put ${shareText(shareOf(worse))} inside`;
  return { ...better, doubts: [`This is ${kept}. ${dropped} was tried too, and ${share}.`, ...better.doubts] };
}
