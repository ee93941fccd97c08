import { CELL_LIMITS } from "../../../cells/limits";
import { locateEntries, readDraftParams, type DraftParams } from "../../../cells/params/read";
import { paramsRows, percentage } from "../../../cells/params/write";
import { InputError } from "../../../engine/errors";
import { changedLabels, flatRateOf } from "../../state/entries";
import type { Store } from "../../state/store";
import { unlessRefused } from "../../tasks/unless-refused";
import { address, describeArea, overlaps } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { blockPatches, newBlock, valueLooks, type Grid } from "./cells";
import { daysShort, shiftBlock } from "../dates";
import { dateForms, editBlock } from "./edit";
import { LOOKS, styled } from "../looks";
import type { Confirm, Placement } from "../placement";
import { readCells, type Cells } from "../selection";

/** A block as it was last seen, with its dates counted from 1900. */
export interface Link extends Cells {
  readonly draft: DraftParams;
}

/** Where the model's name lies. It changes if rows or columns are inserted before the block, or the block is moved. */
function anchorOf(values: Grid): string | undefined {
  return unlessRefused(() => JSON.stringify(locateEntries(values)[0].cells[0] ?? "text"));
}

const UNLINKED = { link: null, linkedCells: null };
const links = new WeakMap<Grid, Link>();

/** One ticker's block: the last that was inserted or loaded. Each command gives its report, or nothing if declined. */
export class LinkedBlock {
  readonly ticker: string;

  constructor(
    private readonly store: Store,
    private readonly workbook: Workbook,
    private readonly placement: Placement,
    private readonly confirm: Confirm,
  ) {
    this.ticker = store.settings.ticker;
  }

  get area(): Area | undefined {
    return this.store.underlying(this.ticker)?.link ?? undefined;
  }

  /** Undefined until the block's cells have been read. */
  get link(): Link | undefined {
    const { link: area, linkedCells: values } = this.store.underlying(this.ticker) ?? {};
    if (!area || !values) return undefined;
    if (!links.has(values)) links.set(values, { area, values, draft: readDraftParams(values) });
    return links.get(values);
  }

  /** The labels that writing `draft` back would change, in the block as it was last seen. */
  differences(draft: DraftParams): string[] {
    return this.link ? changedLabels(this.link.draft, this.fitted(draft)) : [];
  }

  hasRoomFor(draft: DraftParams): boolean {
    return this.link !== undefined && this.link.area.rows >= paramsRows({ ...this.fitted(draft), notes: [] }).length;
  }

  async insert(draft: DraftParams): Promise<string | undefined> {
    const values = newBlock(draft);
    const area = await this.placement.find({ rows: values.length, columns: values[0].length }, this.area);
    if (!area) return undefined;
    await this.writeNew(area, values);
    return `The ${draft.spec.name} block is in ${describeArea(area)}.`;
  }

  /** Writes a block, with its looks, over whatever the area holds. */
  async writeNew(area: Area, values: Grid): Promise<void> {
    await this.workbook.write(area, blockPatches(shiftBlock(values, -(await daysShort(this.workbook)))));
    this.placement.keep(area);
    this.attach({ area, values });
  }

  /** The block in `area`, or the selected one. */
  async read(area?: Area): Promise<Link> {
    const wanted = "a block of labels and values";
    const read = async (at: Area): Promise<Grid> => this.workbook.values(at);
    const cells = await readCells(area ?? (await this.selectedArea()), CELL_LIMITS.paramsCells, wanted, read);
    const values = shiftBlock(cells.values, await daysShort(this.workbook));
    return { area: cells.area, values, draft: readDraftParams(values) };
  }

  /** The block's cells as they are now. One that is no longer where it was is let go, so that we never write beside it. */
  async current(): Promise<Grid> {
    const link = this.link!;
    const exists = (await this.workbook.sheetNames()).includes(link.area.sheet);
    const values = exists ? await this.workbook.values(link.area) : [[""]];
    const isEmpty = values.every((cells) => cells.every((value) => value === ""));
    const isUnchanged = JSON.stringify(values) === JSON.stringify(link.values);
    // A mistyped label hides the anchor. Whoever reads the block then refuses it in its own words.
    if (isUnchanged || (!isEmpty && [anchorOf(link.values), undefined].includes(anchorOf(values)))) {
      return shiftBlock(values, await daysShort(this.workbook));
    }
    if (this.link === link) this.release();
    throw new InputError(`The block in ${describeArea(link.area)} has moved. Select it and load it again.`);
  }

  /** A block serves one ticker, so any other loses its link to these cells. */
  attach({ area, values }: Cells): Link {
    const link = { area, values: [...values], draft: readDraftParams(values) };
    links.set(link.values, link);
    for (const { ticker, link: other } of this.store.underlyings) {
      if (ticker !== this.ticker && other && overlaps(other, area)) this.store.updateTicker(ticker, UNLINKED);
    }
    const hasMoved = !this.area || describeArea(area) !== describeArea(this.area);
    this.store.updateTicker(this.ticker, { link: area, linkedCells: link.values }, hasMoved ? "pane" : "sheet");
    return link;
  }

  release(): void {
    this.store.updateTicker(this.ticker, UNLINKED, "sheet");
  }

  async writeBack(draft: DraftParams): Promise<string | undefined> {
    const { area, values: seen, draft: before } = this.link!;
    const values = await this.current();
    const [{ calculated }, days] = await Promise.all([this.workbook.read(area), daysShort(this.workbook)]);
    const wanted = this.fitted(draft);
    const { cells, rearranged, losesLayout } = editBlock(values, wanted);
    if (days !== 0 && dateForms(cells).size > 1) {
      throw new InputError(
        `${describeArea(area)} would hold dates both as cells and as text, which are four years apart in a workbook ` +
          "that counts from 1904. Insert a new block, and point your formulas at it.",
      );
    }

    const changed = cells
      .flatMap((line, row) => line.map((_, column) => ({ row, column })))
      .filter(({ row, column }) => cells[row][column] !== values[row][column]);
    const formulas = changed.filter(({ row, column }) => calculated[row][column]);
    const edited = changed.filter(
      ({ row, column }) => !calculated[row][column] && values[row][column] !== seen[row][column],
    );
    const named = (places: typeof changed): string => {
      const names = places.map(({ row, column }) =>
        address({ row: area.row + row, column: area.column + column, rows: 1, columns: 1 }),
      );
      return names.length > 5 ? `${names.slice(0, 4).join(", ")} and ${names.length - 4} more` : names.join(", ");
    };
    const warnings = [
      formulas.length > 0 && `A formula gives the value in ${named(formulas)}.`,
      edited.length > 0 && `The sheet has a newer value in ${named(edited)}.`,
      losesLayout &&
        `All of ${describeArea(area)} is written afresh, and your own titles, notes or layout there are lost.`,
    ].filter(Boolean);
    if (warnings.length > 0 && !(await this.confirm(warnings.join(" ")))) return undefined;

    if (changed.length > 0) {
      const contents = shiftBlock(cells, -days).map((line, row) =>
        line.map((value, column) => (cells[row][column] === values[row][column] ? null : value)),
      );
      const looks = rearranged
        ? [styled(0, 0, area.rows, area.columns, LOOKS.general), ...valueLooks(cells)]
        : valueLooks(cells, values);
      await this.workbook.write(area, [...looks, { row: 0, column: 0, cells: contents }]);
    }
    this.attach({ area, values: cells });
    const notes = [
      wanted.spot !== draft.spot && "It has no S, so the spot stays out of it.",
      wanted.curve !== draft.curve &&
        `It has no rate: see that its formulas use r = ${percentage(flatRateOf(draft)!)}.`,
      wanted.curve && !before.curve && "It now has a curve, so its formulas need r = 0.",
    ];
    return [`${changed.length > 0 ? "Written to" : "Nothing had to change in"} ${describeArea(area)}.`, ...notes]
      .filter(Boolean)
      .join(" ");
  }

  /** Adding S to a block that has none would change what its formulas mean, and adding a flat rate would break them. */
  private fitted(draft: DraftParams): DraftParams {
    const held = this.link!.draft;
    const spot = held.spot === undefined && !held.spotIsBlank ? undefined : draft.spot;
    return { ...draft, spot, curve: !held.curve && flatRateOf(draft) !== undefined ? undefined : draft.curve };
  }

  /** One cell stands for the block around it, unless it holds a whole `params` text. */
  private async selectedArea(): Promise<Area> {
    const selected = await this.workbook.selection();
    const count = selected.rows * selected.columns;
    if (count > CELL_LIMITS.paramsCells) return this.workbook.dataAt(selected);
    if (count > 1) return selected;
    const [[value]] = await this.workbook.values(selected);
    if (String(value).includes("=")) return selected;
    if (this.link && overlaps(this.link.area, selected)) {
      const { area, values } = this.link;
      if (anchorOf(await this.workbook.values(area)) === anchorOf(values)) return area;
    }
    return this.workbook.dataAt(selected);
  }
}
