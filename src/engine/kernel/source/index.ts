// The loops of a step. This folder is TypeScript that AssemblyScript can also compile: no objects, arrays or closures,
// and a variable that starts from a whole number is an Int unless it says otherwise. `npm run kernel` compiles it.
export { allow, allowance } from "./allowance";
export { exercise } from "./exercise";
export { projectPieces, useFloor } from "./floor";
export { addPanel, coarsen, combine, freeAllSlots, keepPanels, refine, refineAtJumps, split } from "./panels";
export { factorise, forgetTrials } from "./roots";
export { addPart, roughness, seriesAt } from "./series";
export { startFromTail, sweep, useMixture } from "./sweep";
export { translate } from "./translate";
