import { findBrowser } from "./browser";

/** Runs once before the files, so that two of them never install a browser at the same time. */
export function mochaGlobalSetup(): void {
  findBrowser();
}
