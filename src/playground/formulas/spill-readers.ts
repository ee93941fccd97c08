/**
 * Univer orders formulas by their own cells, and then makes one more pass for those that read the inside of a spill.
 * If one of those spills too, its readers keep their old values. So the passes here go on until no spill changes.
 */
import {
  ICalculateFormulaService,
  IFormulaCurrentConfigService,
  IFormulaDependencyGenerator,
  IFormulaRuntimeService,
} from "@univerjs/preset-sheets-core";
import {
  Range,
  type ICellData,
  type Nullable,
  type ObjectMatrix,
  type Injector,
  type IRange,
  type IUnitRange,
} from "@univerjs/presets";

/** The steps, private to Univer, that make all of a recalculation's passes, and one of them. */
interface Passes {
  _executeStep(): Promise<unknown>;
  _apply(isLaterPass?: boolean): Promise<unknown>;
}

/** The step, private to Univer, that picks the formulas with RAND(), NOW() and the like. */
interface Volatility {
  _detectForcedRecalculationNode(...formula: unknown[]): boolean;
}

/** Only spills that read each other in a circle need more. */
const MOST_PASSES = 100;

/** All of a spill but its formula's own cell, whose readers Univer has ordered already. */
function insideOf(spill: IRange): IRange[] {
  const beside = { ...spill, startColumn: spill.startColumn + 1 };
  const below = { ...spill, startRow: spill.startRow + 1 };
  return [beside, below].filter((part) => part.startRow <= part.endRow && part.startColumn <= part.endColumn);
}

export function recalculateSpillReaders(injector: Injector): void {
  const [config, runtime] = [injector.get(IFormulaCurrentConfigService), injector.get(IFormulaRuntimeService)];
  const passes = injector.get(ICalculateFormulaService) as unknown as Passes;
  const generator = injector.get(IFormulaDependencyGenerator) as unknown as Volatility;
  const changed: IUnitRange[] = [];
  let isLaterPass = false;

  // A later pass calculates only what a spill has changed.
  const isForced = config.isForceCalculate.bind(config);
  const isVolatile = generator._detectForcedRecalculationNode.bind(generator);
  config.isForceCalculate = () => !isLaterPass && isForced();
  generator._detectForcedRecalculationNode = (...formula) => !isLaterPass && isVolatile(...formula);

  const setResult = runtime.setRuntimeData.bind(runtime);
  runtime.setRuntimeData = (result) => {
    const { currentRow: row, currentColumn: column, currentSubUnitId: sheetId, currentUnitId: unitId } = runtime;
    const spillNow = (): IRange | undefined => runtime.getUnitArrayFormula()[unitId]?.[sheetId]?.[row]?.[column];
    const cells = (): Nullable<ObjectMatrix<Nullable<ICellData>>> =>
      runtime.getRuntimeArrayFormulaCellData()[unitId]?.[sheetId];
    const textOf = (spill: IRange | undefined): string =>
      JSON.stringify(spill && cells()?.getFragment(spill.startRow, spill.endRow, spill.startColumn, spill.endColumn)) ??
      "";

    // Univer would leave standing what an earlier pass spilled beyond the new result.
    const earlier = spillNow();
    const before = textOf(earlier);
    if (earlier && cells()?.getValue(row, column)?.v !== "#SPILL!") {
      Range.foreach(earlier, (atRow, atColumn) => cells()?.realDeleteValue(atRow, atColumn));
      delete runtime.getUnitArrayFormula()[unitId]![sheetId]![row][column];
    }
    setResult(result);
    if (earlier && textOf(spillNow()) === before) return;
    const spills = [earlier ?? config.getArrayFormulaRange()[unitId]?.[sheetId]?.[row]?.[column], spillNow()];
    changed.push(
      ...spills.flatMap((spill) => (spill ? insideOf(spill) : [])).map((range) => ({ unitId, sheetId, range })),
    );
  };

  passes._executeStep = async () => {
    changed.length = 0;
    await passes._apply();
    isLaterPass = true;
    try {
      for (let pass = 1; pass < MOST_PASSES && changed.length > 0 && !runtime.isStopExecution(); pass++) {
        config.loadDirtyRangesAndExcludedCell(changed.splice(0), {});
        await passes._apply(true);
      }
    } finally {
      isLaterPass = false;
    }
  };
}
