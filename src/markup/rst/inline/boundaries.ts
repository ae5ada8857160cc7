// The inline markup recognition rules of the reStructuredText specification. NUL marks an escape.

const WIDE_DELIMITER = String.raw`(?!\p{ASCII})[\p{Pd}\p{Po}]`;
const BEFORE_START = new RegExp(String.raw`[\s"'<\-/:\p{Ps}\p{Pi}\p{Pf}]|${WIDE_DELIMITER}`, "u");

/** A pattern that matches where inline markup may end. */
export const AT_END = String.raw`(?=$|[\s\0"'>\-/:.,;!?\\\p{Pe}\p{Pi}\p{Pf}]|${WIDE_DELIMITER})`;
const END = new RegExp(AT_END, "uy");

const PAIRS = `"" '' <> () [] {} «» »« »» ‘’ ’’ ‚‘ ‚’ ‘‚ “„ “” ”” „“ „” ‹› ›‹ ›› （） 「」 『』 【】 《》 〈〉`.split(
  " ",
);

export function mayStartAt(text: string, index: number): boolean {
  return index === 0 || BEFORE_START.test(text.charAt(index - 1));
}

export function mayEndAt(text: string, index: number): boolean {
  END.lastIndex = index;
  return END.test(text);
}

/** Whether the characters from `start` to `end` open markup. In `"*"` or `2 * 3` they do not. */
export function opensMarkup(text: string, start: number, end: number): boolean {
  // A mark that is all of the text, as in a table cell, is one that was left open.
  if (start === 0 && end === text.length) return true;
  const next = text.charAt(end);
  return /\S/.test(next) && mayStartAt(text, start) && !PAIRS.includes(text.charAt(start - 1) + next);
}

function isAlphanumeric(text: string, index: number): boolean {
  return /[\p{L}\p{N}]/u.test(text.charAt(index));
}

/**
 * Looks back from `end`, no further than `limit`, for the longest simple reference name whose start `accepts`. Looking
 * back from the mark that follows a name, and not ahead from every word, keeps the scan linear.
 */
export function nameBefore(
  text: string,
  end: number,
  limit: number,
  accepts: (start: number) => boolean,
): number | undefined {
  let found: number | undefined;
  for (let index = end - 1; index >= limit && isAlphanumeric(text, index); index--) {
    if (isAlphanumeric(text, index - 1) && index > limit) continue;
    if (accepts(index)) found = index;
    if (!/[-._+:]/.test(text.charAt(index - 1))) break;
    index--;
  }
  return found;
}
