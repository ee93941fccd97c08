import { InputError } from "../../engine/errors";
import { CELL_LIMITS, checkLimit } from "../limits";
import { quoteCell, tidyText } from "../text";
import { joinSessions } from "./event-times";
import { commonLabel, findModel, isLabel, isNumberLabel, listsTimes } from "./labels";
import type { Entry } from "./types";

interface Token {
  readonly kind: "word" | "equals" | "value";
  readonly text: string;
}

/** A word, with the sign of "M+=", the hyphen of "Black-Scholes" and the entry of "eta1[2]="; "=" or ":"; a list; or any other run of characters. */
const TOKEN =
  /(\p{L}(?:[\p{L}\p{N}_⁺⁻]|[-.](?=\p{L}))*(?:(?:[+-]|\[\d+\])(?= ?[=:]))?)|([=:]+)|(\[[^\]]*\]?|[^\s,;=:](?:[^\s,;=]|,(?=\d))*)/gu;
/** A note is in quotes or brackets, or else runs up to the next label that has an equals sign. */
const NOTE = /(?:^|[ ,;{"])notes?"? ?[=:] ?(?:["“]([^"“”]*)["”]|\[([^[\]]*)\]|(.*?)(?=(?:^|[ ,;])[^ ,;=]+ ?=|$))/gi;
const PLAIN = /^[A-Za-z]+(?: [A-Za-z]+\d?=-?\d[\d.e-]*)+$/;
const LONGEST_LABEL_IN_WORDS = 3;
const DATE_WORD =
  /^(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)[a-z]*|[ap]\.?m|at|utc|gmt|z|[ecp][sd]?t|nyse)$/i;

/** The entries of a text such as "Kou sigma=0.15 lambda=3". The model's name may stand anywhere, with or without its label. */
export function textEntries(text: string): Entry[] {
  checkLimit(text.length, CELL_LIMITS.paramsCharacters, (count) => `params has ${count} characters`);
  return plainEntries(text) ?? looseEntries(text);
}

/** A model and then label=number, as programs write it. That needs no mending, and is several times quicker to read. */
function plainEntries(text: string): Entry[] | undefined {
  if (!PLAIN.test(text)) return undefined;
  const words = text.split(/[ =]/);
  if (!findModel(words[0]) || words.length > CELL_LIMITS.paramsWords) return undefined;
  const entries: Entry[] = [{ label: "model", cells: [words[0]] }];
  for (let i = 1; i < words.length; i += 2) {
    if (!isNumberLabel(words[i])) return undefined;
    entries.push({ label: words[i], cells: [words[i + 1]] });
  }
  return entries;
}

function looseEntries(text: string): Entry[] {
  const entries: Entry[] = [];
  const withoutNotes = tidyText(text).replace(NOTE, (_, quoted, bracketed, bare) => {
    entries.push({ label: "note", cells: [quoted ?? bracketed ?? bare] });
    return " ";
  });
  const tokens = tokenise(joinSessions(withoutNotes));
  const wordCount = entries.length + tokens.filter(({ kind }) => kind === "word").length;
  checkLimit(wordCount, CELL_LIMITS.paramsWords, (count) => `params has ${count} words`);
  let next = 0;
  const takeWhile = (wanted: (token: Token) => boolean): string[] => {
    const taken: string[] = [];
    while (next < tokens.length && wanted(tokens[next])) taken.push(tokens[next++].text);
    return taken;
  };

  while (next < tokens.length) {
    const words = takeWhile(({ kind }) => kind === "word");
    // "date Oct 6 2025": the month belongs to the value.
    const hasDate = words.some(takesDates);
    while (hasDate && words.length > 1 && DATE_WORD.test(words[words.length - 1])) {
      words.pop();
      next--;
    }
    const assigned = takeWhile(({ kind }) => kind === "equals").length > 0;
    const start = labelStart(words);
    const label = words.slice(start).join(" ");
    const isDate = takesDates(label);
    const cells = takeWhile(({ kind, text }) => kind === "value" || (isDate && DATE_WORD.test(text)));

    if (words.length === 0)
      throw new InputError(`params has ${quoteCell(cells[0] ?? "=")} without a label. Write label=value.`);
    if (commonLabel(label) === "model" && cells.length === 0) {
      entries.push(...looseWords(words.slice(0, start)));
    } else if (findModel(words.join(" ")) && (cells.length === 0 || !isLabel(label))) {
      if (cells.length > 0)
        throw new InputError(`params has ${quoteCell(cells[0])} without a label. Write label=value.`);
      entries.push(...looseWords(words));
    } else if (cells.length === 0 && !assigned) {
      entries.push(...looseWords(words));
    } else {
      // In "sigma=abc" the word is the value, and is refused as one. In "sigma= p=0.2" there is none.
      const word = tokens[next]?.kind === "word" && !isLabel(tokens[next].text) && tokens[next + 1]?.kind !== "equals";
      if (cells.length === 0 && word) cells.push(tokens[next++].text);
      entries.push(...looseWords(words.slice(0, start)), {
        label,
        cells: isDate && cells.length > 0 ? [cells.join(" ")] : cells,
      });
    }
  }
  return entries;
}

/** Such a label's value may have spaces and words within it. */
function takesDates(label: string): boolean {
  return listsTimes(label) || ["date", "close"].includes(commonLabel(label) ?? "");
}

function tokenise(text: string): Token[] {
  const tidy = text
    .replace(/\bstyle (?=amer|eur)/i, "style=")
    .replace(/\bholidays (?=nyse)/i, "holidays=")
    .replace(/([=:] ?)[({]([^(){}=:]*)[)}]/g, "$1[$2]")
    .replace(/[(){}"“”]/g, " ")
    .replace(/(\p{L}) ([12] ?=)/gu, "$1$2")
    .replace(/(\d) %/g, "$1%")
    .replace(/([=:] ?[-+$€£]) (?=[\d.])/g, "$1")
    .replace(/([=: ][-+]?),(?=\d)/g, (whole, before: string, at: number, all: string) =>
      /\d/.test(all[at - 1]) ? whole : `${before}0,`,
    );
  return Array.from(tidy.matchAll(TOKEN), ([whole, word, equals]) => ({
    kind: word ? "word" : equals ? "equals" : "value",
    text: whole,
  }));
}

/** Where the label begins among the words before a value: "Kou dividend yield" has one of two words. */
function labelStart(words: readonly string[]): number {
  let start = Math.max(0, words.length - LONGEST_LABEL_IN_WORDS);
  while (start < words.length - 1 && !isLabel(words.slice(start).join(" "))) start++;
  return start;
}

/** Words that have no value: a model's name, and after it any labels, which are then refused for want of one. */
function looseWords(words: readonly string[]): Entry[] {
  if (words.length === 0) return [];
  let length = Math.min(words.length, 6);
  while (length > 0 && !findModel(words.slice(0, length).join(" "))) length--;
  if (length === 0 && !isLabel(words[0])) return [{ label: "model", cells: [words.join(" ")] }];
  const labels = words.slice(length).map((label) => ({ label, cells: [] }));
  return length === 0 ? labels : [{ label: "model", cells: [words.slice(0, length).join(" ")] }, ...labels];
}
