/** Excel's General format shows at most this many characters after the sign. */
const MOST_CHARACTERS = 11;

function scientific(size: number, characters: number): string {
  const write = (decimals: number): string =>
    size
      .toExponential(decimals)
      .replace(/\.?0*e([+-])(\d+)/, (_, sign: string, power: string) => `E${sign}${power.padStart(2, "0")}`);
  return write(Math.max(0, characters - write(0).replace(/^\d/, "0.").length));
}

function fixed(size: number, characters: number): string {
  const decimals = Math.max(0, characters - size.toFixed(0).length - 1);
  return decimals > 0 ? size.toFixed(decimals).replace(/\.?0+$/, "") : size.toFixed(0);
}

/** Below 0.0001, a number is written out only if that loses nothing. */
function within(size: number, characters: number): string {
  const plain = size < 10 ** MOST_CHARACTERS ? fixed(size, characters) : undefined;
  const isReadable = plain !== undefined && plain.length <= characters && (size >= 1e-4 || Number(plain) === size);
  return isReadable ? plain : scientific(size, characters);
}

/** A number as Excel's General format shows it: with as many decimals as fit. Undefined if nothing does. */
export function generalText(value: number, fits: (text: string) => boolean): string | undefined {
  for (let characters = MOST_CHARACTERS; characters > 0; characters--) {
    const text = (value < 0 ? "-" : "") + within(Math.abs(value), characters);
    if (fits(text)) return text;
  }
  return Math.abs(value) < 0.5 ? "0" : undefined;
}
