import assert from "node:assert/strict";
import { once } from "node:events";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Worker as Thread } from "node:worker_threads";
import { buildSync } from "esbuild";
import { InputError, NoAnswerError } from "../../../src/engine/errors";
import { CancelledError } from "../../../src/functions/background/errors";
import { createRunner, type Runner, type RunOptions } from "../../../src/functions/background/runner";
import { PATIENCE, type WorkerHandle } from "../../../src/functions/background/worker-link";
import { SAMPLE_TASKS } from "./sample-tasks";

const CRASH = 1;
const VANISH = 0;

describe("the background runner", () => {
  const entryPoints = [path.join(__dirname, "sample-worker.ts")];
  const workerCode = buildSync({ entryPoints, bundle: true, platform: "node", write: false }).outputFiles[0].text;
  let threads: Thread[];
  let messages: number;
  let flag: Int32Array;

  /** A Node thread behind the face of a Web Worker. */
  function startThread(code = workerCode): WorkerHandle {
    const thread = new Thread(code, { eval: true, execArgv: [] });
    const handle = {
      postMessage(message: unknown) {
        messages++;
        thread.postMessage(message);
      },
      terminate: () => void thread.terminate(),
    } as Worker;
    thread.on("message", (data) => handle.onmessage?.({ data } as MessageEvent));
    thread.on("exit", (exitCode) => exitCode === CRASH && handle.onerror?.({} as ErrorEvent));
    threads.push(thread);
    return handle;
  }

  function noWorker(): never {
    throw new Error("blocked");
  }

  /** Starts a job that runs until `release`, and waits until it is under way. */
  async function hold(runner: Runner<typeof SAMPLE_TASKS>, options: RunOptions) {
    let result!: Promise<string>;
    await new Promise((onProgress) => (result = runner.run("hold", flag, { ...options, onProgress })));
    return { result };
  }

  const release = () => Atomics.store(flag, 0, 1);
  const range = (count: number) => Array.from({ length: count }, (_, index) => index);

  beforeEach(() => {
    threads = [];
    messages = 0;
    flag = new Int32Array(new SharedArrayBuffer(4));
  });

  afterEach(() =>
    Promise.all(
      threads.map((thread) => {
        thread.removeAllListeners();
        return thread.terminate();
      }),
    ),
  );

  describe("with workers", () => {
    let runner: Runner<typeof SAMPLE_TASKS>;
    beforeEach(() => void (runner = createRunner(SAMPLE_TASKS, startThread)));

    it("sends a burst in a few messages, and gives each call its own result", async () => {
      const results = await Promise.all(range(5000).map((value) => runner.run("double", value)));
      assert.deepEqual(results, range(5000).map(SAMPLE_TASKS.double));
      assert.ok(messages >= 20 && messages < 100, `${messages} messages`);
    });

    it("sends large inputs apart", async () => {
      await Promise.all(range(3).map((value) => runner.run("double", value, { size: 500_000 })));
      assert.equal(messages, 3);
    });

    it("keeps the class and the message of an error", async () => {
      await assert.rejects(runner.run("fail", "input"), new InputError("failed: input"));
      await assert.rejects(runner.run("fail", "noAnswer"), new NoAnswerError("failed: noAnswer"));
      await assert.rejects(runner.run("fail", "bug"), new Error("failed: bug"));
    });

    it("lets a new call overtake an earlier burst", async () => {
      let finished = 0;
      const burst = range(100).map(() => runner.run("solve", 10).then(() => finished++));
      await burst[0];
      await runner.run("double", 1);
      assert.ok(finished < 50, `${finished} of 100 went first`);
      await Promise.all(burst);
    });

    for (const long of [true, false]) {
      it(`answers quick calls while many ${long ? "long" : "unexpectedly slow"} jobs are running`, async () => {
        const held = range(6).map(() => runner.run("hold", flag, { long }));
        const sameBurst = runner.run("double", 2);
        assert.equal(await sameBurst, 4);
        await pause(300);
        assert.notEqual(await runner.run("thread", undefined), 0);
        assert.ok(threads.length <= 4);
        release();
        assert.deepEqual(await Promise.all(held), Array(6).fill("released"));
      });
    }

    it("finishes a slow call while long jobs fill their workers", async () => {
      const held = range(4).map(() => runner.run("hold", flag, { long: true }));
      await pause(500);
      assert.equal(await runner.run("solve", 600), "solved");
      release();
      await Promise.all(held);
    });

    it("never starts a job that is cancelled while it waits", async () => {
      const controller = new AbortController();
      const result = runner.run("kill", CRASH, { signal: controller.signal });
      controller.abort();
      await assert.rejects(result, CancelledError);
      await assert.rejects(runner.run("kill", CRASH, { signal: controller.signal }), CancelledError);
      assert.equal(await runner.run("thread", undefined), threads[0].threadId);
    });

    it("reports no more of a cancelled job, and takes no number of cancels for failing workers", async () => {
      let lateReports = 0;
      for (let round = 0; round < 3; round++) {
        const controller = new AbortController();
        const { signal } = controller;
        const onProgress = () => (signal.aborted ? lateReports++ : controller.abort());
        await assert.rejects(runner.run("hold", flag, { long: true, signal, onProgress }), CancelledError);
        await Promise.race(threads.filter(({ threadId }) => threadId > 0).map((thread) => once(thread, "exit")));
      }
      assert.equal(lateReports, 0);
      assert.notEqual(await runner.run("thread", undefined), 0);
    });

    it("ends the worker of a cancelled job, and no other job", async () => {
      const controller = new AbortController();
      const cancelled = await hold(runner, { long: true, signal: controller.signal });
      const kept = await hold(runner, { long: true });
      const ended = new Promise((resolve) => threads[0].once("exit", resolve));
      controller.abort();
      await assert.rejects(cancelled.result, CancelledError);
      await ended;
      release();
      assert.equal(await kept.result, "released");
    });
  });

  describe("when a worker dies", () => {
    it("runs its job again in a new one", async () => {
      const { result } = await hold(createRunner(SAMPLE_TASKS, startThread), { long: true });
      await threads[0].terminate();
      release();
      assert.equal(await result, "released");
    });

    it("turns to the page for a job that crashes two, and loses none of its batch", async () => {
      const runner = createRunner(SAMPLE_TASKS, startThread);
      const results = [runner.run("double", 1), runner.run("kill", CRASH), runner.run("double", 2)];
      assert.deepEqual(await Promise.all(results), [2, "ran on the page", 4]);
    });

    it("refuses a job that silences two, and goes on with the others", async () => {
      const runner = createRunner(SAMPLE_TASKS, startThread, { ...PATIENCE, silence: 1000 });
      const [killer, other] = [runner.run("kill", VANISH), runner.run("double", 2)];
      await assert.rejects(killer, /stopped answering/);
      assert.equal(await other, 4);
    });

    it("stops starting workers that die at once", async () => {
      const runner = createRunner(SAMPLE_TASKS, () => startThread(`process.exit(${CRASH})`));
      assert.equal(await runner.run("thread", undefined), 0);
      assert.equal(await runner.run("thread", undefined), 0);
      assert.equal(threads.length, 2);
    });
  });

  it("stands in for a worker that has not greeted, and uses it once it does", async () => {
    const wake = "require('node:worker_threads').parentPort.once('message', () => {" + workerCode + "})";
    const runner = createRunner(SAMPLE_TASKS, () => startThread(wake), { ...PATIENCE, greeting: 50 });
    assert.equal(await runner.run("thread", undefined), 0);
    threads[0].postMessage("wake");
    await new Promise((resolve) => threads[0].once("message", resolve));
    assert.equal(await runner.run("thread", undefined), threads[0].threadId);
  });

  describe("with no worker", () => {
    const runner = createRunner(SAMPLE_TASKS, noWorker);

    it("finishes a call of many solves in slices, answering quick calls between them", async () => {
      const order: string[] = [];
      let quick: Promise<unknown> | undefined;
      const onProgress = () => (quick ??= runner.run("double", 1).then(() => order.push("quick")));
      assert.equal(await runner.run("ladder", { name: "sliced", solves: 120 }, { onProgress }), 120);
      assert.deepEqual(order, ["quick"]);
    });

    it("does not refuse one solve that outlasts a slice", async () => {
      assert.equal(await runner.run("solve", 90), "solved");
    });

    for (const long of [true, false]) {
      it(`refuses endless ${long ? "long" : "unmarked"} work, and says why`, async () => {
        await assert.rejects(runner.run("hold", flag, { long }), { name: "InputError", message: /background worker/ });
      });
    }

    it("cancels between slices", async () => {
      const controller = new AbortController();
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      await assert.rejects(runner.run("ladder", { name: "cancelled", solves: 1e6 }, options), CancelledError);
      assert.equal(await runner.run("double", 4), 8);
    });
  });
});
