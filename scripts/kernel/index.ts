import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { assembleKernel } from "./assemble";

void assembleKernel().then((hex) => {
  const lines = (hex.match(/.{1,112}/g) ?? []).map((line) => `  "${line}"`).join(" +\n");
  const header = "// Written by `npm run kernel` from scripts/kernel/source.ts.";
  writeFileSync(
    join(__dirname, "../../src/engine/solver/kernel/kernel-bytes.ts"),
    `${header}\nexport const KERNEL_HEX: string =\n${lines};\n`,
  );
  console.log(`The kernel is ${hex.length / 2} bytes.`);
});
