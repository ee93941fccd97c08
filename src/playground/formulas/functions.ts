// Plays the part of Excel's custom-function runtime: Univer parses, orders and spills, and the built add-in calculates.
import {
  ArrayValueObject,
  BaseFunction,
  ErrorType,
  FunctionType,
  type BaseValueObject,
  type FWorkbook,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import { cancelledMessage } from "../../functions/background/errors";
import { areaAt, describeArea } from "../../taskpane/workbook/address";
import type { Recalculation } from "./recalculation";
import { answer } from "./evaluation";
import { CellError, toCells, type Cells } from "./values";

/** One entry of the add-in's functions.json. */
export interface FunctionMetadata {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly parameters: readonly { name: string; description: string; optional?: boolean; repeating?: boolean }[];
}

type Implementation = (...args: unknown[]) => Promise<Cells>;

/** Excel's own limit. */
const MOST_ARGUMENTS = 255;

const implementations = new Map<string, Implementation>();
let markLoaded: () => void;
/** A saved workbook starts to calculate before the pane's page has run the add-in's script. */
const loaded = new Promise<void>((resolve) => (markLoaded = resolve));

/** The global that the add-in's bundle expects of office.js. */
export const customFunctions = {
  associate(id: string, implementation: Implementation): void {
    implementations.set(id, implementation);
    markLoaded();
  },
  Error: CellError,
  ErrorCode: { invalidValue: ErrorType.VALUE, notAvailable: ErrorType.NA },
};

/** Excel would not let such a formula be entered, and Univer would give it a bare #N/A. */
function checkCount({ name, parameters }: FunctionMetadata, count: number): void {
  const labels = parameters.map(({ name, optional, repeating }) => (optional || repeating ? `[${name}]` : name));
  const usage = `${name} takes ${labels.join(", ")}`;
  const missing = labels.slice(count).filter((label) => !label.startsWith("["));
  if (missing.length > 0) throw new CellError(ErrorType.VALUE, `${usage}; missing: ${missing.join(", ")}.`);
  if (count > parameters.length && !parameters.some(({ repeating }) => repeating)) {
    throw new CellError(ErrorType.VALUE, `${usage}; got ${count} arguments.`);
  }
}

export class BridgedFunction extends BaseFunction {
  override minParams = 0;
  override maxParams = MOST_ARGUMENTS;

  constructor(
    private readonly metadata: FunctionMetadata,
    private readonly book: FWorkbook,
    private readonly recalculation: Recalculation,
  ) {
    super(metadata.name);
  }

  override isAsync(): boolean {
    return true;
  }

  /** Univer awaits what an asynchronous function returns, though its base class does not say so. */
  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const ranges = values.map(toCells);
    const refusal = (error: unknown): Cells => [
      [error instanceof CellError ? error : new CellError(ErrorType.VALUE, String(error))],
    ];
    const call = (): Promise<Cells> =>
      this.call(
        ranges,
        values.map((value) => this.addressOf(value)),
      ).catch(refusal);
    return answer(this.metadata.id, ranges, call) as BaseValueObject;
  }

  private describeCells(sheetId: string | null | void, row: number, column: number, rows = 1, columns = 1): string {
    const sheet = this.book.getSheetBySheetId(sheetId ?? "")?.getSheetName();
    return sheet === undefined ? "" : describeArea(areaAt({ sheet, row, column }, rows, columns));
  }

  /** The range that an argument was read from. As in Excel, it is empty for any other value. */
  private addressOf(value: BaseValueObject): string {
    if (!(value instanceof ArrayValueObject) || value.getCurrentRow() < 0) return "";
    const size = [value.getRowCount(), value.getColumnCount()] as const;
    return this.describeCells(value.getSheetId(), value.getCurrentRow(), value.getCurrentColumn(), ...size);
  }

  private async call(ranges: (Cells | null)[], parameterAddresses: string[]): Promise<Cells> {
    const { id, name, parameters } = this.metadata;
    checkCount(this.metadata, ranges.length);
    const args = parameters.map(({ repeating }, index) => (repeating ? ranges.slice(index) : (ranges[index] ?? null)));
    const cell = { address: this.describeCells(this.subUnitId, this.row, this.column), parameterAddresses };
    await loaded;
    if (this.recalculation.isCancelled) throw new CellError(ErrorType.NA, cancelledMessage(name));
    return this.recalculation.call(cell, (invocation) => implementations.get(id)!(...args, invocation));
  }
}

/** The help that Univer shows as a formula is typed. */
export function describe({ name, description, parameters }: FunctionMetadata): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.Financial,
    description,
    abstract: description.split(". ")[0],
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: parameter.repeating ? 1 : 0,
    })),
  };
}
