// Excel's A1# and @, which a file spells ANCHORARRAY(A1) and SINGLE(…). Univer parses A1# and then gives #VALUE!.
import {
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  FormulaExecuteStageType,
  IFormulaRuntimeService,
  IFunctionService,
  Lexer,
  LexerNode,
  LexerTreeBuilder,
  SuffixNodeFactory,
  type ArrayValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  type FunctionVariantType,
} from "@univerjs/preset-sheets-core";
import type { Injector, IRange } from "@univerjs/presets";
import { spellOutSingles } from "./spelling";

/** The step, private to Univer, that makes a range on a cell's sheet. */
type Anchor = BaseReferenceObject & { _createRange(range: IRange): BaseReferenceObject };

const FINDING_DEPENDENCIES = [
  FormulaExecuteStageType.START_DEPENDENCY,
  FormulaExecuteStageType.START_DEPENDENCY_ARRAY_FORMULA,
];

/** All that the formula in a cell spills. */
function spillOf(value: FunctionVariantType, runtime: IFormulaRuntimeService): FunctionVariantType {
  const anchor = value as Anchor;
  if (!value.isReferenceObject() || !anchor.isCell()) return ErrorValueObject.create(ErrorType.REF);
  // The spill's size is not known yet, and it changes only when its formula's cell does.
  if (FINDING_DEPENDENCIES.includes(runtime.getFormulaExecuteStage())) return anchor;
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  const stored = anchor.getCurrentActiveSheetData()?.cellData.getValue(row, column);
  const isBlocked = anchor.getCellData(row, column)?.v === ErrorType.SPILL;
  if (!(stored?.f || stored?.si) || isBlocked) return ErrorValueObject.create(ErrorType.REF);
  const isFresh = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isFresh
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  const range = spills?.[row]?.[column];
  if (!range) return anchor;
  // A formula that was filled down carries its offset in the reference, and this range is already in its place.
  const spill = anchor._createRange({ ...range });
  spill.setRefOffset(0, 0);
  return spill;
}

/** The implicit intersection: an array's first value, or the cell of a range in the formula's own row or column. */
function singleOf(value: FunctionVariantType, row: number, column: number): FunctionVariantType {
  if (!value.isReferenceObject()) return value.isArray() ? (value as ArrayValueObject).getFirstCell() : value;
  const range = value as BaseReferenceObject;
  const { startRow, endRow, startColumn, endColumn } = range.getRangePosition();
  const meet = (at: number, start: number, end: number): number | undefined =>
    start === end ? start : at >= start && at <= end ? at : undefined;
  const [atRow, atColumn] = [meet(row, startRow, endRow), meet(column, startColumn, endColumn)];
  if (atRow === undefined || atColumn === undefined) return ErrorValueObject.create(ErrorType.VALUE);
  return range.getCellByPosition(atRow, atColumn);
}

class ReferenceFunction extends BaseFunction {
  override minParams = 1;
  override maxParams = 1;
  override needsReferenceObject = true;

  constructor(
    name: string,
    private readonly resolve: (value: FunctionVariantType, row: number, column: number) => FunctionVariantType,
  ) {
    super(name);
  }

  override calculate(value: BaseValueObject): FunctionVariantType {
    return this.resolve(value, this.row, this.column);
  }
}

export function supportSpillReferences(injector: Injector): void {
  const runtime = injector.get(IFormulaRuntimeService);
  const resolveSpill = (value: FunctionVariantType): FunctionVariantType => spillOf(value, runtime);
  injector
    .get(IFunctionService)
    .registerExecutors(new ReferenceFunction("ANCHORARRAY", resolveSpill), new ReferenceFunction("SINGLE", singleOf));

  // Univer would read @A1:A9 as (@A1):A9, and its editor would take the @ for an open bracket.
  const lexer = injector.get(Lexer);
  const parse = lexer.treeBuilder.bind(lexer);
  lexer.treeBuilder = (formula, ...rest) => parse(spellOutSingles(formula), ...rest);
  const editor = injector.get(LexerTreeBuilder);
  const countOpenBrackets = editor.checkIfAddBracket.bind(editor);
  editor.checkIfAddBracket = (formula) => countOpenBrackets(spellOutSingles(formula));

  // Univer does not export the class of the node for #, so one is made to reach it.
  const token = new LexerNode();
  token.setToken("#");
  Object.getPrototypeOf(injector.get(SuffixNodeFactory).checkAndCreateNodeType(token))._handlerPound = resolveSpill;
}
