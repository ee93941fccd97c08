import { quoteNumber } from "../engine/errors";
import type { Cell } from "./types";

const GREEK: Readonly<Record<string, string>> = {
  α: "alpha",
  β: "beta",
  γ: "gamma",
  δ: "delta",
  η: "eta",
  θ: "theta",
  κ: "kappa",
  λ: "lambda",
  ν: "nu",
  σ: "sigma",
  χ: "chi",
};

const LONGEST_QUOTE = 40;

/** Most text needs no mending, and to see that is many times quicker than to mend it. */
const TIDY = /^[!-~]+(?: [!-~]+)*$/;
export const PLAIN_WORD = /^[A-Za-z\d]+$/;

/** Undoes what web pages and word processors do to text: odd spaces and dashes, hidden marks, wide digits. */
export function tidyText(text: string): string {
  if (TIDY.test(text)) return text;
  return text
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim();
}

/** What is left of a label when spelling is set aside: "η₁:" and "Eta_1" both give "eta1". */
export function labelKey(text: string): string {
  if (PLAIN_WORD.test(text)) return text.toLowerCase();
  return tidyText(text.normalize("NFKC"))
    .toLowerCase()
    .replace(/[α-ω]/g, (letter) => GREEK[letter] ?? letter)
    .replace(/[ _\-.:="'“”]/g, "");
}

/** A cell as a message shows it. */
export function quoteCell(cell: Cell): string {
  if (cell === null || cell === undefined) return "a blank cell";
  if (typeof cell === "number") return quoteNumber(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  const text = tidyText(cell);
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** "a, b and c". */
export function listWords(words: readonly string[], conjunction: "and" | "or"): string {
  return words.length < 2
    ? words.join("")
    : `${words.slice(0, -1).join(", ")} ${conjunction} ${words[words.length - 1]}`;
}

/** The candidate that a slip of the fingers could have turned into `word`. */
export function closest(word: string, candidates: readonly string[]): string | undefined {
  const key = labelKey(word);
  // One edit makes any short label of any other, so the allowance grows with the length.
  let allowed = key.length < 3 ? 0 : key.length < 7 ? 1 : 2;
  let best: string | undefined;
  for (const candidate of candidates) {
    const candidateKey = labelKey(candidate);
    if (Math.abs(candidateKey.length - key.length) > allowed) continue;
    const distance = editDistance(key, candidateKey);
    if (distance > allowed) continue;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours count one each. */
function editDistance(from: string, to: string): number {
  const distances = [Array.from({ length: to.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= from.length; i++) {
    const above = distances[i - 1];
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        row[j] = Math.min(row[j], distances[i - 2][j - 2] + 1);
      }
    }
    distances.push(row);
  }
  return distances[from.length][to.length];
}
