// An .xlsx file spells a formula differently from the formula bar.

const TEXT = `"[^"]*"`;
const QUOTED_SHEET = `'(?:[^']|'')*'!`;
const SHEET = String.raw`(?:${QUOTED_SHEET}|[\p{L}\w.]+!)?`;
/** A cell, a range or a name. */
const REFERENCE = String.raw`${SHEET}[\p{L}\w.$]+(?::[\w$]+)?`;
const CALL = String.raw`[\w.]+(?=\()`;

/** Rewrites the matches of `pattern`, which has one group, except in text and in sheets' names. */
function rewrite(formula: string, pattern: string, change: (group: string) => string): string {
  const parts = new RegExp(`${TEXT}|${pattern}|${QUOTED_SHEET}`, "gu");
  return formula.replace(parts, (part, group?: string) => (group === undefined ? part : change(group)));
}

/** Where the operand that opens `text` ends: a reference, a call, or brackets. */
function operandLength(text: string): number {
  let depth = 0;
  const parts = new RegExp(`${TEXT}|${CALL}\\(|${REFERENCE}|[^]`, "gu");
  for (const { 0: part, index } of text.matchAll(parts)) {
    depth += /^[({]$|\w\($/.test(part) ? 1 : /^[)}]$/.test(part) ? -1 : 0;
    if (depth === 0 && part.trim() !== "") return index + part.length + Number(text[index + part.length] === "#");
  }
  return text.length;
}

/** `@A1:A9` as `SINGLE(A1:A9)`. */
export function spellOutSingles(formula: string): string {
  if (!formula.includes("@")) return formula;
  const parts = [...formula.matchAll(new RegExp(String.raw`${TEXT}|${QUOTED_SHEET}|\[[^\]]*\]|@`, "gu"))];
  const at = parts.find(([part]) => part === "@")?.index;
  if (at === undefined) return formula;
  const end = at + 1 + operandLength(formula.slice(at + 1));
  return spellOutSingles(`${formula.slice(0, at)}SINGLE(${formula.slice(at + 1, end)})${formula.slice(end)}`);
}

/** Without the prefixes of newer functions, an add-in's functions and LAMBDA's parameters, and with A1# as typed. */
export function typedFormula(stored: string): string {
  const bare = rewrite(stored, String.raw`(_xl(?:fn|ws|pm)\.|_xldudf_)`, () => "");
  return `=${rewrite(bare, String.raw`ANCHORARRAY\((${REFERENCE})\)`, (cell) => `${cell}#`)}`;
}

/** Excel never again looks for a function that it failed to find, so an add-in's must have its prefix. */
export function withPrefixes(formula: string, isAddin: (name: string) => boolean): string {
  const withSpills = rewrite(formula, `(${REFERENCE})#`, (cell) => `ANCHORARRAY(${cell})`);
  return rewrite(withSpills, `(${CALL})`, (call) => {
    const name = call.toUpperCase();
    return name === "ANCHORARRAY" || name === "SINGLE" ? `_xlfn.${name}` : isAddin(name) ? `_xldudf_${name}` : call;
  });
}
