// Plays the native side of Excel for Windows, which office.js reaches through window.external. It runs in the page,
// before office.js. The protocol is private, which is why @microsoft/office-js is pinned.
import type { Batch, BatchReply, CallOutcome } from "./types";

const SUCCESS = 0;
const EXECUTE_BATCH = 93;
const BATCH_MESSAGE_EVENT = 33;
const CUSTOM_FUNCTION_CATEGORY = 1;
const INVOCATION_MESSAGE = 1000;
const CANCELLATION_MESSAGE = 1001;
const CANCELABLE_FLAG = 1;
const ALLOW_ERRORS_FLAG = 4;
const DATA_TYPES_FLAG = 8;
/** Excel refuses a larger request, with this status. */
const MOST_REQUEST_BYTES = 5_000_000;
const REQUEST_TOO_LARGE = 5103;
const ERROR_CODES: Record<number, string> = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!" };
const REQUIREMENT_SETS = {
  ExcelApi: "1.14",
  CustomFunctions: "1.9",
  CustomFunctionsRuntime: "1.3",
  SharedRuntime: "1.1",
};

type Callback = (reply: unknown) => void;
type WireResult = [invocationId: number, succeeded: boolean, value: unknown, errorCode: number];

const outcomes = new Map<number, PromiseWithResolvers<CallOutcome>>();
const readiness = Promise.withResolvers<void>();
let raiseEvent: (eventId: number, payload: unknown) => void;

/** Arrays cross the boundary as COM safe arrays. */
function safeArray(items: unknown[]): unknown {
  return { toArray: () => items, dimensions: () => 1 };
}

function reply(callback: Callback, items: unknown[]): void {
  setTimeout(() => callback(safeArray(items)));
}

function sendMessages(type: number, messages: unknown[]): void {
  const entries = messages.map((message) => [CUSTOM_FUNCTION_CATEGORY, type, "", JSON.stringify(message), "", false]);
  raiseEvent(BATCH_MESSAGE_EVENT, safeArray(entries));
}

function receiveResults(results: WireResult[]): void {
  for (const [id, succeeded, value, errorCode] of results) {
    const code = ERROR_CODES[errorCode] ?? `internal error ${errorCode}`;
    outcomes.get(id)?.resolve(succeeded ? { value } : { error: { code, message: String(value) } });
  }
}

function answer(batch: Batch): BatchReply {
  const find = (name: string) => batch.Actions.find((action) => action.Name === name);
  const results = find("SetInvocationArrayResults");
  const features = find("_GetEnabledFeatures");
  const ready = find("_SetOsfControlContainerReadyForCustomFunctions");
  if (!results && !features && !ready) return excelHost.answerBatch(batch);
  if (results) receiveResults(results.ArgumentInfo?.Arguments?.[0] as WireResult[]);
  if (ready) setTimeout(readiness.resolve, 10);
  return { Results: features ? [{ ActionId: features.Id, Value: [] }] : [] };
}

globalThis.excelHost = {
  ready: readiness.promise,
  context: {
    GetActivationMode: () => 1,
    GetAppCapabilities: () => 0,
    GetAppDataLocale: () => "en-US",
    GetAppType: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetDocUrl: () => "",
    GetHostFullVersion: () => "16.0.17000.0",
    GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: 0xffffff }),
    GetSettings: () => ({ Read: () => undefined, Write: () => undefined }),
    GetSolutionRef: () => "levyput",
    GetSolutionToken: () => "",
    GetSupportedMatrix: () => JSON.stringify(REQUIREMENT_SETS),
  },
  answerBatch: () => ({ Results: [] }),
  answerCall: () => undefined,
  start(calls) {
    const messages = calls.map(([name, args, { address = null, ranges = null, dataTypes = false } = {}]) => {
      const id = outcomes.size + 1;
      outcomes.set(id, Promise.withResolvers());
      return [
        id,
        name,
        args,
        address,
        CANCELABLE_FLAG | ALLOW_ERRORS_FLAG | (dataTypes ? DATA_TYPES_FLAG : 0),
        ranges,
      ] as const;
    });
    setTimeout(() => sendMessages(INVOCATION_MESSAGE, messages));
    return messages.map(([id]) => id);
  },
  outcome: (invocationId) => outcomes.get(invocationId)!.promise,
  cancel: (invocationId) => void setTimeout(() => sendMessages(CANCELLATION_MESSAGE, [{ invocationId }])),
};

Object.assign(window, {
  external: {
    GetContext: () => excelHost.context,
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    RegisterEvent(eventId: number, _target: string, handler: typeof raiseEvent, callback: Callback) {
      if (eventId === BATCH_MESSAGE_EVENT) raiseEvent = handler;
      reply(callback, [SUCCESS]);
    },
    UnregisterEvent: (_eventId: number, _target: string, callback: Callback) => reply(callback, [SUCCESS]),
    Execute(dispatchId: number, parameters: unknown[], callback: Callback) {
      if (dispatchId !== EXECUTE_BATCH) {
        return reply(callback, excelHost.answerCall(dispatchId, parameters) ?? [SUCCESS]);
      }
      const [[, , , , body]] = parameters as string[][];
      if (body.length > MOST_REQUEST_BYTES) return reply(callback, [REQUEST_TOO_LARGE]);
      reply(callback, [SUCCESS, [200, [], JSON.stringify(answer(JSON.parse(body)))]]);
    },
  },
});
