/**
 * The add-in answers later, and Univer's MAP, REDUCE and the like cannot wait for their LAMBDA. So there a call returns
 * a placeholder, and the formula is evaluated again once the answers are in, until it asks nothing new.
 */
import {
  ErrorType,
  IFormulaRuntimeService,
  Interpreter,
  LambdaValueObjectObject,
  type BaseValueObject,
} from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { setMessages } from "./cell-messages";
import { CellError, toCells, toValue, type Cells } from "./values";

const PLACEHOLDER = ErrorType.CONNECT;
const UNSTEADY = "Inside LAMBDA, the playground cannot call the add-in on RAND() or NOW(). Put that in a cell.";

/** One pass over a formula. */
interface Round {
  /** The calls within a LAMBDA that have no answer yet. */
  readonly asked: Map<string, Promise<Cells>>;
  readonly used: Set<string>;
  readonly results: Cells[];
}

// Univer evaluates one formula at a time.
const answers = new Map<string, Cells>();
let round: Round = { asked: new Map(), used: new Set(), results: [] };
let lambdaDepth = 0;

function use(key: string, cells: Cells): BaseValueObject {
  answers.set(key, cells);
  round.used.add(key);
  round.results.push(cells);
  return toValue(cells);
}

/** The value of one call of the add-in, or outside a LAMBDA the promise of it. `call` must not reject. */
export function answer(
  name: string,
  args: readonly (Cells | null)[],
  call: () => Promise<Cells>,
): BaseValueObject | Promise<BaseValueObject> {
  const waiting = [[new CellError(PLACEHOLDER)]];
  const awaits = (cell: unknown): boolean => cell instanceof CellError && cell.code === PLACEHOLDER;
  if (args.some((cells) => cells?.some((row) => row.some(awaits)))) return toValue(waiting);
  const key = JSON.stringify([name, args]);
  if (answers.has(key)) return use(key, answers.get(key)!);
  if (lambdaDepth === 0) return call().then((cells) => use(key, cells));
  if (!round.asked.has(key)) round.asked.set(key, call());
  return toValue(waiting);
}

/** An exception would end Univer's recalculation, and leave every later cell stale. */
function failure(error: unknown): BaseValueObject {
  round.results.unshift([[new CellError(ErrorType.VALUE, `The playground cannot evaluate this formula. ${error}`)]]);
  return toValue([[new CellError(ErrorType.VALUE)]]);
}

async function evaluateInRounds(evaluate: () => Promise<BaseValueObject>): Promise<BaseValueObject> {
  for (let awaited: string[] = []; ; awaited = [...round.asked.keys()]) {
    round = { asked: new Map(), used: new Set(), results: [] };
    const value = await evaluate().catch(failure);
    if (round.asked.size === 0) return value;
    // The same arguments would have asked again for one of the last answers.
    if (awaited.length > 0 && !awaited.some((key) => round.used.has(key))) {
      round.results.unshift([[new CellError(ErrorType.VALUE, UNSTEADY)]]);
      return toValue(round.results[0]);
    }
    for (const [key, cells] of round.asked) answers.set(key, await cells);
  }
}

/** The calls' messages go to the result's errors in order. Where they do not pair off, the first stands for all. */
function messagesFor(value: BaseValueObject): (string | undefined)[][] {
  const isError = (cell: unknown): cell is CellError => cell instanceof CellError;
  const errors = round.results.flatMap((cells) => cells.flatMap((row) => row.filter(isError)));
  const cells = errors.length > 0 && value.isValueObject() ? (toCells(value) ?? []) : [];
  const step = cells.flat().filter(isError).length === errors.length ? 1 : 0;
  let index = -step;
  return cells.map((row) => row.map((cell) => (isError(cell) ? errors[(index += step)].message : undefined)));
}

export function superviseFormulas(injector: Injector): void {
  const [interpreter, runtime] = [injector.get(Interpreter), injector.get(IFormulaRuntimeService)];
  const executeLambda = LambdaValueObjectObject.prototype.execute;
  LambdaValueObjectObject.prototype.execute = function (...values) {
    lambdaDepth++;
    try {
      return executeLambda.apply(this, values);
    } finally {
      lambdaDepth--;
    }
  };
  // Every formula then comes through executeAsync, and no LAMBDA does.
  interpreter.checkAsyncNode = () => lambdaDepth === 0;
  const executeAsync = interpreter.executeAsync.bind(interpreter);
  interpreter.executeAsync = async (formula) => {
    const cell = { sheetId: runtime.currentSubUnitId, row: runtime.currentRow, column: runtime.currentColumn };
    const value = await evaluateInRounds(async () => {
      formula.node?.resetCalculationState();
      return (await executeAsync(formula)) as BaseValueObject;
    });
    setMessages(cell, messagesFor(value));
    answers.clear();
    return value;
  };
}
