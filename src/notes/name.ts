/** What can be told from a note's file name, however wrong it is. */
export interface NoteName {
  readonly text: string;
  /** The name without `.md`, or without the extension that it has instead. */
  readonly stem: string;
  readonly extension: string;
  /** The leading `YYYY-MM-DD`, whether or not there is such a day. */
  readonly date: string | undefined;
  /** What follows the date and its hyphen; the whole stem where there is no date. */
  readonly id: string;
}

// Only known endings count, since an id may hold dots: `swift-6.3`, `asp.net`.
const EXTENSION = /(?:\.(?:md|mdx|mkd|markdown|txt|text|rst|ya?ml))*[. ]*$/i;
const DAY_MS = 24 * 60 * 60 * 1000;

export function parseName(text: string): NoteName {
  const extension = text.endsWith(".md") ? ".md" : (EXTENSION.exec(text)?.[0] ?? "");
  const stem = text.slice(0, text.length - extension.length);
  const date = /^\d{4}-\d\d-\d\d(?!\d)/.exec(stem)?.[0];
  return { text, stem, extension, date, id: date ? stem.slice(date.length + 1) : stem };
}

/** Whether a file name starts with a date, even one with the wrong separators or without leading zeros. */
export function startsLikeDate(name: string): boolean {
  return /^(?:\d{4}[-_.]\d\d?[-_.]\d|20\d{6}(?!\d))/.test(name);
}

/** Whether `YYYY-MM-DD` is a day of the calendar. */
export function isRealDate(date: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date);
}

/** Whether a date is past tomorrow, which no time zone explains. */
export function isAhead(date: string): boolean {
  return Date.parse(date) - Date.parse(today()) > DAY_MS;
}

/** The local date, as `YYYY-MM-DD`. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** Words as an id: plain letters, digits and dots, joined by single hyphens. */
export function toId(words: string): string {
  const plain = words.normalize("NFKD").replace(/[\p{M}'’]/gu, "");
  return (plain.match(/[A-Za-z0-9]+(?:\.[A-Za-z0-9]+)*/g) ?? []).join("-");
}
