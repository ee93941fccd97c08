/**
 * Node can deadlock as it exits (https://github.com/nodejs/node/issues/54918): the main thread waits for a background
 * compilation, which waits for the main thread to collect garbage. That needs a heap at its limit, and a short script
 * that prices is left there. The solver's WebAssembly memory counts against the limit until the next full collection,
 * and the heap is too small for V8 to start one unasked. So we ask for one, which sets a new limit.
 */
import { getHeapStatistics } from "node:v8";

/** V8 leaves at least 8 MB of room after a collection. Half of that, taken outside the heap, calls for another. */
const EXTERNAL_GROWTH_BYTES = 4 * 2 ** 20;
/** V8 collects unasked from 8 MB of old objects. This allows for 16 MB of young ones, and spares a large program. */
const SMALL_HEAP_BYTES = 24 * 2 ** 20;
/** More than a process can address, and less than an ArrayBuffer's greatest length. */
const IMPOSSIBLE_BYTES = 2 ** 52;

let externalBytes = 0;
let isDue = false;

/** V8 collects all garbage before it refuses an allocation. `gc()` would need a flag, and those are the program's. */
export function collectGarbage(): void {
  try {
    new ArrayBuffer(IMPOSSIBLE_BYTES);
  } catch {
    externalBytes = getHeapStatistics().external_memory;
  }
}

function collectIfDue(): void {
  if (!isDue) return;
  isDue = false;
  process.off("exit", collectIfDue);
  collectGarbage();
}

/** Runs a call for the library. The collection waits until the program is idle or exits, so no call waits for it. */
export function guardExit<Output>(call: () => Output): Output {
  try {
    return call();
  } finally {
    const { external_memory: external, used_heap_size: heap } = getHeapStatistics();
    if (!isDue && heap < SMALL_HEAP_BYTES && external - externalBytes > EXTERNAL_GROWTH_BYTES) {
      isDue = true;
      setImmediate(collectIfDue);
      process.on("exit", collectIfDue);
    }
  }
}
