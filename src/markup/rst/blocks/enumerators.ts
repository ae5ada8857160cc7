/** A way of counting, named as the `type` of an HTML list is. */
type Sequence = "1" | "a" | "A" | "i" | "I";

export interface Enumerator {
  /** The punctuation around the value: `.`, `)` or `()`. */
  readonly format: string;
  /** `#` leaves the counting to the list. */
  readonly sequence: Sequence | "#";
  readonly ordinal: number;
  /** The length of the enumerator and the spaces after it. */
  readonly width: number;
}

const ENUMERATOR = /^(\(?)(\d{1,9}|[a-zA-Z]|[ivxlcdm]{2,15}|[IVXLCDM]{2,15}|#)([.)])( +|$)/;
const ROMAN_NUMERAL = /^m{0,4}(cm|cd|d?c{0,3})(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})$/;
const ROMAN_DIGITS: Readonly<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

/** Reads the enumerator that starts a line. A letter such as "v" is a Roman numeral only where one is `expected`. */
export function readEnumerator(line: string, expected?: Enumerator["sequence"]): Enumerator | undefined {
  const [marker, open = "", value = "", close = ""] = ENUMERATOR.exec(line) ?? [];
  if (!marker || (open && close !== ")")) return undefined;
  const shape = { format: open + close, width: marker.length };
  if (value === "#") return { ...shape, sequence: "#", ordinal: 1 };
  if (/\d/.test(value)) return { ...shape, sequence: "1", ordinal: Number(value) };

  const lower = value.toLowerCase();
  const [letters, numerals]: [Sequence, Sequence] = value === lower ? ["a", "i"] : ["A", "I"];
  const isRoman =
    value.length > 1 || (expected === numerals ? lower in ROMAN_DIGITS : lower === "i" && expected !== letters);
  if (!isRoman) return { ...shape, sequence: letters, ordinal: parseInt(lower, 36) - 9 };
  return ROMAN_NUMERAL.test(lower) ? { ...shape, sequence: numerals, ordinal: romanValue(lower) } : undefined;
}

/** Whether `next` enumerates the item after that of `previous`. */
export function follows(previous: Enumerator, next: Enumerator | undefined): next is Enumerator {
  if (next?.format !== previous.format) return false;
  return next.sequence === "#" || (next.sequence === previous.sequence && next.ordinal === previous.ordinal + 1);
}

function romanValue(numeral: string): number {
  const digits = Array.from(numeral, (digit) => ROMAN_DIGITS[digit] ?? 0);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}
