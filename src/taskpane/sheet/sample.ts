import { readDraftParams } from "../../cells/params/read";
import { paramsBlock } from "../../cells/params/write";
import { dateCell } from "../state/entries";
import { withDraft } from "../state/from-draft";
import { DEFAULT_INPUTS, withTerms } from "../state/inputs";
import { SAMPLE_AREAS, SAMPLE_SHEET } from "../state/sample-areas";
import type { Store } from "../state/store";
import { SAMPLE_TICKER, UNNAMED } from "../state/underlying";
import { SAMPLE_DAY, SAMPLE_HEADER, SAMPLE_MARKET, sampleQuotes } from "../tasks/sample-quotes";
import { placeOf, reference } from "../workbook/address";
import type { Content, Look, Patch } from "../workbook/workbook";
import { HEADER, padded } from "./block/cells";
import { daysShort } from "./dates";
import { scenarioLooks } from "./insert/book";
import { dateLook, LOOKS, styled } from "./looks";
import { addSheet, type Sheet } from "./sheet";

/** A first guess, for the fit to replace. */
const START = `Kou sigma=0.15 lambda=3 p=0.2 eta1=25 eta2=10 ${SAMPLE_MARKET} moves=5%`;
const BLOCK = SAMPLE_AREAS.block;
const POSITIONS = "$A$5:$E$10";
const FOUR_PLACES: Look = { numberFormat: "0.0000" };
const TITLES: Look = { ...LOOKS.header, align: "right", wrap: true };
const DATES = dateLook(SAMPLE_DAY.expiries);

function format(range: string, ...looks: Look[]): Patch {
  const [first, last = first] = range.split(":").map((cell) => placeOf(cell)!);
  return styled(first.row, first.column, last.row - first.row + 1, last.column - first.column + 1, ...looks);
}

function put(address: string, ...cells: Content[][]): Patch {
  const { row, column } = placeOf(address)!;
  return { row, column, cells };
}

function text(address: string, words: string, look: Look): Patch[] {
  return [put(address, [words]), format(address, look)];
}

/** `days` is how far the workbook's dates fall short. */
function chain(quotes: ReturnType<typeof sampleQuotes>, days: number): Patch[] {
  const last = 24 + quotes.length;
  return [
    ...text("A21", "An option chain: made up, not market data", LOOKS.heading),
    put("A23", ["Quote date", SAMPLE_DAY.date - days, "Spot", SAMPLE_DAY.spot]),
    put("A24", SAMPLE_HEADER, ...quotes.map(([expiry, ...rest]) => [expiry - days, ...rest])),
    format("A23:D23", { align: "right" }),
    format("B23", DATES),
    format("A24:F24", TITLES),
    format(`A25:A${last}`, DATES),
    format(`C25:F${last}`, LOOKS.cents),
  ];
}

function book(params: string, days: number): Patch[] {
  const [march, , may, september] = SAMPLE_DAY.expiries.map((expiry) => expiry - days);
  return [
    ...text("A4", "Positions", LOOKS.heading),
    put(
      "A5",
      ["Quantity", "Type", "Strike", "Expiry", "Multiplier"],
      [10, "call", 90, march, 100],
      [-20, "put", 95, may, 100],
      [-15, "call", 110, may, 100],
      [25, "put", 90, september, 100],
      [-500, "shares", "", "", 1],
    ),
    format("A5:E5", TITLES),
    format("A6:E10", LOOKS.input),
    format("D6:D10", DATES),

    ...text("G4", "Their profit, as the spot and volatility move", LOOKS.heading),
    put("G5", [{ formula: `=LEVYSCENARIO(${POSITIONS},0,${params},{-0.1;-0.05;0;0.05;0.1},{-0.05,0,0.05},,,1)` }]),
    format("G5:J5", TITLES),
    ...scenarioLooks({ rows: 6, columns: 4 }, 4, 6),

    ...text("L4", "To be flat, trade shares against the total delta", LOOKS.heading),
    put("L5", [{ formula: `=LEVYHEDGE(${POSITIONS},0,${params},1,"expiry")` }]),
    format("L5:P5", TITLES),
    format("L6:L11", DATES, { align: "right" }),
    format("M6:P11", LOOKS.cents),

    ...text("A12", "Their value, the model's Greeks, and advice on exercise", LOOKS.heading),
    put("A13", [{ formula: `=LEVYBOOK(${POSITIONS},0,${params})` }]),
    format("A13:P13", TITLES, { leastWidth: 88 }),
    format("A14:P19", { align: "right" }),
    format("D14:D19", DATES),
    format("F14:P19", LOOKS.cents),
    format("G14:G19", LOOKS.money),
    format("M14:M19", LOOKS.percent),
    format("N13", { leastWidth: 200 }),
    format("A19:P19", LOOKS.label, { bold: true }),
  ];
}

function priceGrid(params: string, days: number): Patch[] {
  return [
    ...text("N21", "Any option in that market: American puts", LOOKS.heading),
    put("N24", ["Strike", ...SAMPLE_DAY.expiries.map((expiry) => expiry - days)]),
    put("N25", ...[90, 95, 100, 105, 110].map((strike) => [strike])),
    put("O25", [{ formula: `=LEVYPUT(N25:N29,0,O24:R24,0,${params})` }]),
    format("N24", TITLES),
    format("O24:R24", LOOKS.input, DATES),
    format("N25:N29", LOOKS.input),
    format("O25:R29", FOUR_PLACES),
  ];
}

/** A new sheet, so that nothing is overwritten. Its market and its block go under a ticker of their own. */
export async function insertSample(store: Store, sheet: Sheet): Promise<string> {
  const { workbook, runner } = sheet;
  const [quotes, days] = await Promise.all([runner.run("sampleQuotes", undefined), daysShort(workbook)]);
  const draft = readDraftParams(START);
  const area = { sheet: await addSheet(workbook, SAMPLE_SHEET), ...BLOCK };
  const params = reference(area, area.sheet);
  const terms = { K: String(SAMPLE_DAY.spot), T: String(dateCell(SAMPLE_DAY.expiries[2])) };
  store.choose({ ticker: SAMPLE_TICKER });
  store.update({ ...UNNAMED, ticker: SAMPLE_TICKER, inputs: withTerms(withDraft(DEFAULT_INPUTS, draft), terms) });
  await sheet.block.writeNew(area, padded([HEADER, ...paramsBlock(draft)], BLOCK.rows, BLOCK.columns));
  await workbook.write({ sheet: area.sheet, row: 0, column: 0 }, [
    ...text("A1", "American options, from a chain to a book", LOOKS.title),
    ...text(
      "A2",
      "Blue cells are inputs. The model starts as a guess: to fit it, click a quote below and open Calibrate in the pane.",
      LOOKS.note,
    ),
    ...chain(quotes, days),
    ...text("H21", "The model and market", LOOKS.heading),
    ...text("H22", "The rate is in here, so formulas give r as 0.", LOOKS.note),
    ...book(params, days),
    ...priceGrid(params, days),
  ]);
  const positions = { sheet: area.sheet, ...SAMPLE_AREAS.positions, rows: 1, columns: 1 };
  if (!store.settings.account) store.update({ account: { area: positions, ticker: SAMPLE_TICKER } });
  return `The sample is on the sheet “${area.sheet}”, and its market is under the ticker ${SAMPLE_TICKER}.`;
}
