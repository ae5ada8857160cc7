const MONTHS = "January February March April May June July August September October November December".split(" ");
const MONTH = `(?:${MONTHS.map((name) => `${name}|${name.slice(0, 3)}`).join("|")})`;
const DAY = String.raw`\d\d?(?:st|nd|rd|th)?`;

/** The dates that can be read in only one way: 2025-03-04, 2025/03/04, 04.03.2025, March 4, 2025 and 4 Mar 2025. */
export const DATE = new RegExp(
  String.raw`\b(?:\d{4}([-/.])\d\d\1\d\d|\d\d\.\d\d\.\d{4}|${MONTH} ${DAY},? \d{4}|${DAY} ${MONTH},? \d{4})\b`,
);

/** A match of `DATE` as `YYYY-MM-DD`. */
export function toIsoDate(written: string): string {
  const month = MONTHS.findIndex((name) => written.includes(name.slice(0, 3))) + 1;
  const numbers: string[] = written.match(/\d+/g) ?? [];
  if (month === 0) return (numbers[0]?.length === 4 ? numbers : numbers.toReversed()).join("-");
  const parts = [numbers[1], month, numbers[0]];
  return parts.map((part) => String(part).padStart(2, "0")).join("-");
}

/** A `YYYY-MM-DD` date, written in the same way as `model`, which is a match of `DATE`. */
export function dateLike(model: string, date: string): string {
  const [year = "", month, day = ""] = date.split("-");
  const modelMonth = new RegExp(MONTH).exec(model)?.[0];
  if (!modelMonth) return /^\d{4}/.test(model) ? date.replaceAll("-", model.charAt(4)) : `${day}.${month}.${year}`;
  const name = (MONTHS[Number(month) - 1] ?? "").slice(0, MONTHS.includes(modelMonth) ? undefined : 3);
  return model
    .replace(/\d{4}$/, year)
    .replace(new RegExp(DAY), (written) => (written.startsWith("0") ? day : String(Number(day))))
    .replace(modelMonth, name);
}
