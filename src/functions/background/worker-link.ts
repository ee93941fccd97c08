import type { Batch, Reply } from "./protocol";
import type { Job } from "./tasks";

/** The part of a Web Worker that the runner uses. */
export type WorkerHandle = Pick<Worker, "postMessage" | "terminate" | "onmessage" | "onerror" | "onmessageerror">;

/** How long, in milliseconds, a worker is given for each thing. */
export interface Patience {
  /** To greet, before the page stands in for it. */
  readonly greeting: number;
  /** To answer, before other calls stop waiting for it. */
  readonly answer: number;
  /** To finish a cancelled job, before it is ended. Ending it loses its cache. */
  readonly cancelled: number;
  /** To say anything while it works, before it is taken for dead: a killed worker raises no event. */
  readonly silence: number;
}

export const PATIENCE: Patience = { greeting: 5_000, answer: 200, cancelled: 300, silence: 10_000 };

export type Ending = "crashed" | "silent" | "dismissed";

export interface LinkListener {
  /** The state has changed, and these jobs were not started or ran out of time. */
  changed(unstarted: Job[], overran: Job[]): void;
  /** It has finished a batch, so workers do work here. */
  answered(): void;
  /** The worker is gone, with these jobs unanswered. */
  ended(ending: Ending, unanswered: Job[]): void;
}

const TICKS = 10;

/**
 * Calls `action` once the page has run for `milliseconds`. A Mac pauses an add-in that loses the focus, workers and
 * all (https://github.com/OfficeDev/office-js/issues/3048). So the time is counted in ticks, and a pause costs only one.
 */
function afterRunningFor(milliseconds: number, action: () => unknown): () => void {
  let timer: ReturnType<typeof setTimeout>;
  const wait = (ticks: number): void => {
    timer = setTimeout(() => (ticks > 1 ? wait(ticks - 1) : action()), milliseconds / TICKS);
  };
  wait(TICKS);
  return () => clearTimeout(timer);
}

/** The page's end of one worker. */
export class WorkerLink {
  /** "late" has missed its greeting, but may yet give it. "busy" should be idle in a moment; "slow" may not be. */
  state: "starting" | "late" | "idle" | "busy" | "slow" = "starting";
  held: Job[] = [];
  private timers: ReturnType<typeof setTimeout>[] = [];
  private stopWaiting: () => void;

  constructor(
    private readonly worker: WorkerHandle,
    private readonly listener: LinkListener,
    private readonly patience: Patience,
  ) {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onmessageerror = () => this.end("crashed");
    worker.onerror = (event) => {
      // Otherwise the page reports it as its own uncaught error.
      event.preventDefault?.();
      this.end("crashed");
    };
    this.stopWaiting = afterRunningFor(patience.greeting, () => this.become("late"));
  }

  send(jobs: Job[], timeLimit: number): void {
    this.held = jobs;
    this.state = jobs[0].long ? "slow" : "busy";
    this.after(this.patience.answer, () => this.become("slow"));
    this.expectWord();
    try {
      this.worker.postMessage({ calls: jobs.map(({ task, input }) => ({ task, input })), timeLimit } satisfies Batch);
    } catch {
      this.after(0, () => this.end("crashed"));
    }
  }

  /** A busy worker cannot hear a message, so the only way to stop its work is to end it. */
  stopIfUnwanted(): void {
    const unwanted = (): boolean => this.held.length > 0 && this.held.every((job) => job.settled);
    if (unwanted()) this.after(this.patience.cancelled, () => unwanted() && this.end("dismissed"));
  }

  end(ending: Ending): void {
    this.clearTimers();
    this.worker.onmessage = this.worker.onerror = this.worker.onmessageerror = null;
    this.worker.terminate();
    this.listener.ended(ending, this.held.splice(0));
  }

  private receive(reply: Reply): void {
    const outcomes = reply.kind === "greeting" ? [] : reply.outcomes;
    const answered = this.held.splice(0, outcomes.length);
    outcomes.forEach((outcome, index) => outcome && answered[index].settle(outcome));
    const overran = answered.filter((_, index) => !outcomes[index]);
    const unstarted = this.held.splice(reply.kind === "working" ? 1 : 0);
    if (reply.kind === "working") {
      this.expectWord();
      if (reply.progress) this.held[0].report(reply.progress);
      this.stopIfUnwanted();
    } else {
      this.clearTimers();
      this.state = "idle";
    }
    if (reply.kind === "done") this.listener.answered();
    this.listener.changed(unstarted, overran);
  }

  private become(state: "late" | "slow"): void {
    this.state = state;
    this.listener.changed([], []);
  }

  private after(milliseconds: number, action: () => unknown): void {
    this.timers.push(setTimeout(action, milliseconds));
  }

  private expectWord(): void {
    this.stopWaiting();
    this.stopWaiting = afterRunningFor(this.patience.silence, () => this.end("silent"));
  }

  private clearTimers(): void {
    this.stopWaiting();
    this.timers.splice(0).forEach((timer) => clearTimeout(timer));
  }
}
