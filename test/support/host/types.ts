/** The requests of one `context.sync()`, in office.js's private wire format. */
export interface Batch {
  readonly Actions: readonly BatchAction[];
  readonly ObjectPaths: Readonly<Record<number, ObjectPath>>;
}

export interface BatchAction {
  readonly Id: number;
  readonly ActionType: number;
  readonly Name: string;
  readonly ObjectPathId: number;
  readonly ArgumentInfo?: { readonly Arguments?: readonly unknown[] };
  readonly QueryInfo?: { readonly Select?: readonly string[] };
}

export interface ObjectPath {
  readonly Id: number;
  readonly ObjectPathType: number;
  readonly Name: string;
  readonly ParentObjectPathId?: number;
  readonly ArgumentInfo?: { readonly Arguments?: readonly unknown[] };
}

export interface BatchReply {
  readonly Results?: readonly { readonly ActionId: number; readonly Value: unknown }[];
  readonly Error?: { readonly Code: string; readonly Message: string };
}

/** A function's name and its arguments as Excel sends them: matrices, and null for an omitted one. */
export type Call = readonly [name: string, args: readonly unknown[], options?: CallOptions];

export interface CallOptions {
  /** The calling cell. */
  readonly address?: string;
  /** The range that each argument refers to. */
  readonly ranges?: readonly string[];
  /** An object among the arguments is a data type, whose `value` is its JSON. */
  readonly dataTypes?: boolean;
}

/** What reaches the cell. An error inside `value` is an object with `code` and `message`. */
export interface CallOutcome {
  readonly value?: unknown;
  readonly error?: { readonly code: string; readonly message: string };
}

export interface ExcelHost {
  /** Resolves when office.js has declared itself ready for custom functions. */
  readonly ready: Promise<void>;
  /** The object behind `window.external.GetContext()`. */
  readonly context: Record<string, (...args: never[]) => unknown>;
  /** Answers an `Excel.run` batch. The traffic of custom functions never comes here. */
  answerBatch: (batch: Batch) => BatchReply;
  /** Answers any other request with a status and a value, or leaves it a plain success. */
  answerCall: (dispatchId: number, parameters: unknown[]) => unknown[] | undefined;
  /** Sends the calls as one burst, and returns their invocation ids. */
  start(calls: readonly Call[]): number[];
  outcome(invocationId: number): Promise<CallOutcome>;
  cancel(invocationId: number): void;
}

declare global {
  var excelHost: ExcelHost;
}
