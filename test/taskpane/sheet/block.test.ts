import assert from "node:assert/strict";
import { MODELS } from "../../../src/engine/models/registry";
import { newBlock } from "../../../src/taskpane/sheet/block/cells";
import { editBlock, withMarkedNotes } from "../../../src/taskpane/sheet/block/edit";
import { readDraftParams } from "../../../src/cells/params/read";
import { changedLabels } from "../../../src/taskpane/state/entries";
import { typicalParameters } from "../../../src/taskpane/state/inputs";

const typical = (name: string) =>
  readDraftParams([["model", name], ...Object.entries(typicalParameters(name)), ["S", 100], ["date", 46027]]);

describe("editing a parameter block", () => {
  it("changes a new block from any model to any other that has the rows", () => {
    for (const from of MODELS) {
      for (const to of MODELS.filter(({ parameters }) => parameters.length <= 15)) {
        const { cells, losesLayout } = editBlock(newBlock(typical(from.name)), typical(to.name));
        assert.deepEqual(changedLabels(readDraftParams(cells), typical(to.name)), []);
        assert.equal(losesLayout, false);
      }
    }
  });

  it("refuses a model that does not fit, and says what it needs", () => {
    assert.throws(
      () => editBlock(newBlock(typical("Kou")).slice(0, 14), typical("Hypergeometric")),
      /need 17 rows, and the block has 14/,
    );
  });

  it("keeps titles, notes, spellings and the cells that have not changed", () => {
    const block = [
      ["Desk inputs", "", ""],
      ["Model", "Black-Scholes", ""],
      ["Vol:", "20%", "from the broker"],
      ["Spot", 95, ""],
    ];
    const { cells } = editBlock(block, readDraftParams("BlackScholes sigma=0.2 S=97"));
    assert.deepEqual(cells, [...block.slice(0, 3), ["Spot", 97, ""]]);
  });

  it("edits a block that runs across", () => {
    const labels = ["model", "sigma", "nu", "theta"];
    const { cells } = editBlock([labels, ["VG", 0.2, 0.3, -0.1]], readDraftParams("VG sigma=0.2 nu=0.5 theta=-0.1"));
    assert.deepEqual(cells, [labels, ["VG", 0.2, 0.5, -0.1]]);
  });

  it("keeps a list in its cells while it fits, and clears those left over", () => {
    const block = [
      ["model", "HyperExp", ""],
      ["lambda1", 1, 2],
      ["eta1", 12, 60],
      ["lambda2", 1, 2],
      ["eta2", 5, 25],
    ];
    const { cells } = editBlock(
      block,
      readDraftParams("HyperExp lambda1=[3] eta1=[12] lambda2=[1 2 3] eta2=[5 25 50]"),
    );
    assert.deepEqual(cells.slice(1), [
      ["lambda1", 3, ""],
      ["eta1", 12, ""],
      ["lambda2", "[1 2 3]", ""],
      ["eta2", "[5 25 50]", ""],
    ]);
  });

  it("adds a label in a spare row, and keeps the notes", () => {
    const block = [
      ["Model", "BlackScholes", ""],
      ["Vol", 0.2, "from the broker"],
      ["", "", ""],
    ];
    const { cells, losesLayout } = editBlock(block, readDraftParams("BlackScholes sigma=0.2 date=2026-01-05"));
    assert.deepEqual([cells, losesLayout], [[...block.slice(0, 2), ["date", 46027, ""]], false]);
  });

  it("keeps the user's own notes through a fit and a change of model, and replaces only the last fit's", () => {
    const fit = (notes: string[]) => withMarkedNotes({ ...typical("Kou"), notes });
    const notesOf = (block: unknown[][]) => block.filter(([label]) => label === "note").map(([, note]) => note);
    const start = newBlock({ ...typical("VG"), notes: ["Borrow from the desk"] });
    const first = editBlock(start, fit(["Good fit: all inside.", "The spot was moved."])).cells;
    const { cells, losesLayout } = editBlock(first, fit(["Fair fit: most inside."]));
    assert.deepEqual([notesOf(cells), losesLayout], [["Borrow from the desk", "Fair fit: most inside."], false]);
    assert.deepEqual(notesOf(editBlock(first, typical("NIG")).cells), ["Borrow from the desk"]);
    assert.deepEqual(notesOf(editBlock(first, { ...typical("Kou"), spot: 101 }).cells), notesOf(first));
    const dividends = [{ time: 46100, cash: 1, proportional: 0 }];
    assert.deepEqual(notesOf(editBlock(first, { ...typical("Kou"), dividends }).cells), ["Borrow from the desk"]);
  });

  it("asks before it drops a note of the user's for want of room", () => {
    const block = [
      ["model", "BlackScholes"],
      ["sigma", 0.2],
      ["note", "Mine"],
    ];
    assert.equal(editBlock(block, readDraftParams("BlackScholes sigma=0.2 q=0.03")).losesLayout, true);
  });

  it("rewrites a cell of text as text", () => {
    const { cells, losesLayout } = editBlock(
      [["BlackScholes sigma=0.2"]],
      readDraftParams("VG sigma=0.2 nu=0.5 theta=0"),
    );
    assert.deepEqual([cells, losesLayout], [[["VG sigma=0.2 nu=0.5 theta=0"]], false]);
  });

  it("never drops a yield for want of a label", () => {
    const wanted = readDraftParams("BlackScholes sigma=0.2 q=0.03");
    const block = [
      ["model", "BlackScholes"],
      ["sigma", 0.2],
    ];
    assert.throws(() => editBlock(block, wanted), /need 3 rows/);
    const { cells, losesLayout } = editBlock([["My title", ""], ...block], wanted);
    assert.deepEqual([cells, losesLayout], [[...block, ["q", 0.03]], true]);
  });
});
