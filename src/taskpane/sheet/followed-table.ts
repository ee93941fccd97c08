import type { Area, Workbook } from "../workbook/workbook";
import { tableAt, type Cells } from "./selection";

/** A larger table would be too slow to read every second, and is read again only on request. */
const MOST_FOLLOWED_CELLS = 40_000;

/** A table in the sheet that the pane has read, and reads again as it changes. */
export class FollowedTable {
  /** The same object for as long as the cells are the same. */
  cells: Cells | undefined;
  /** What the user selected. One cell stands for the table around it, however that grows. */
  private selected: Area | undefined;

  constructor(
    private readonly workbook: Workbook,
    private readonly wanted: string,
  ) {}

  get isFollowed(): boolean {
    return this.cells !== undefined && this.cells.area.rows * this.cells.area.columns <= MOST_FOLLOWED_CELLS;
  }

  async readSelection(): Promise<void> {
    await this.read(await this.workbook.selection());
  }

  async read(selected: Area): Promise<void> {
    this.cells = await tableAt(this.workbook, selected, this.wanted);
    this.selected = selected;
  }

  async refresh(): Promise<void> {
    const { selected } = this;
    const cells = await tableAt(this.workbook, selected!, this.wanted);
    if (this.selected === selected && JSON.stringify(cells) !== JSON.stringify(this.cells)) this.cells = cells;
  }
}
