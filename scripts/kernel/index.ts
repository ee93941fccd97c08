import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileKernel, KERNEL_FOLDER } from "./compile";

void compileKernel(process.argv.includes("--names")).then((hex) => {
  const header = "// Written by `npm run kernel` from source/.";
  writeFileSync(join(KERNEL_FOLDER, "kernel-bytes.ts"), `${header}\nexport const KERNEL_HEX: string =\n  "${hex}";\n`);
  console.log(`The kernel is ${hex.length / 2} bytes.`);
});
