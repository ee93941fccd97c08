import assert from "node:assert/strict";
import { mock } from "node:test";
import { PATIENCE, WorkerLink } from "../../../src/functions/background/worker-link";

describe("the page's end of a worker", () => {
  let link: WorkerLink;
  let worker;
  let endings: string[];
  const job = () => ({ task: "double", input: 1, settled: false }) as never as (typeof link.held)[0];
  const reply = (data: object) => worker.onmessage({ data });
  const run = (milliseconds: number) => {
    for (let passed = 0; passed < milliseconds; passed += 10) mock.timers.tick(10);
  };
  /** Every timer that is due fires once, late. */
  const sleepAnHour = () => mock.timers.tick(3_600_000);

  beforeEach(() => {
    mock.timers.enable({ apis: ["setTimeout"] });
    endings = [];
    worker = { postMessage() {}, terminate() {} };
    link = new WorkerLink(worker, { changed() {}, answered() {}, ended: (why) => endings.push(why) }, PATIENCE);
  });
  afterEach(() => mock.timers.reset());

  it("keeps a worker while any job that it holds is wanted", () => {
    const jobs = [job(), job()];
    reply({ kind: "greeting" });
    link.send([...jobs], Infinity);
    const cancel = (index: number) => {
      jobs[index].settled = true;
      link.stopIfUnwanted();
      run(2 * PATIENCE.cancelled);
    };
    cancel(0);
    assert.deepEqual(endings, []);
    cancel(1);
    assert.deepEqual(endings, ["dismissed"]);
  });

  it("does not take a paused add-in for a silent worker, or a late one", () => {
    sleepAnHour();
    assert.equal(link.state, "starting");
    reply({ kind: "greeting" });
    link.send([job()], Infinity);
    sleepAnHour();
    assert.deepEqual(endings, []);
    run(PATIENCE.silence);
    assert.deepEqual(endings, ["silent"]);
  });

  it("keeps a worker that reports for longer than it may be silent, and one that is idle", () => {
    reply({ kind: "greeting" });
    link.send([job()], Infinity);
    for (let report = 0; report < 3; report++) {
      run(0.8 * PATIENCE.silence);
      reply({ kind: "working", outcomes: [] });
    }
    reply({ kind: "done", outcomes: [] });
    run(2 * PATIENCE.silence);
    assert.deepEqual(endings, []);
  });
});
