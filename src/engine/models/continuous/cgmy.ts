import { STABLE_INDEX, temperedStableJumps } from "./kobol";
import { diffusion, NOT_NEGATIVE, POSITIVE, scalars, twoSided, UP_RATE } from "../parts";
import type { ModelSpec } from "../types";

export const cgmy: ModelSpec = {
  name: "CGMY",
  aliases: ["Carr-Geman-Madan-Yor"],
  summary: "Tempered stable jumps with one intensity and one power for both sides.",
  parameters: [
    diffusion(0),
    { name: "C", meaning: "Intensity of jumps", range: NOT_NEGATIVE, typical: 0.5, search: [0.0001, 200] },
    { name: "G", meaning: "Decay rate of large down jumps", range: POSITIVE, typical: 6, search: [0.2, 300] },
    { name: "M", meaning: "Decay rate of large up jumps", range: UP_RATE, typical: 14, search: [1.5, 300] },
    {
      name: "Y",
      meaning: "Power of small jumps: infinitely many from 0, infinite variation from 1",
      range: STABLE_INDEX,
      typical: 0.7,
      search: [-0.9, 1.9],
    },
  ],
  process: (values) => {
    const { sigma, C, G, M, Y } = scalars(values);
    return twoSided(sigma, temperedStableJumps(C, M, Y), temperedStableJumps(C, G, Y));
  },
};
