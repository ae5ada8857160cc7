import type { PhrasingContent } from "mdast";
import { unmask } from "../names.js";
import { link } from "../nodes.js";
import { mayEndAt, mayStartAt } from "./boundaries.js";
import type { InlineText } from "./text.js";

const URI_CHARACTER = String.raw`[-\w.!~*'()[\];/:@&=+$,%?#\0]`;
const MAIL_CHARACTER = "[-\\w!~*'{|}/#?^`&=+$%\\0]";
const SCHEME = "https?|s?ftp|file|mailto|news|nntp|irc|ssh|telnet|tel|urn|ldap|gopher";
/** Everything that could belong to an address. The bound on the part before "@" keeps the search linear. */
const CANDIDATE = new RegExp(
  `(?<![a-z0-9])(?:(?:${SCHEME}):${URI_CHARACTER}+|(?<mail>${MAIL_CHARACTER}(?:\\.?${MAIL_CHARACTER}){0,63}(?<!\\0)@${MAIL_CHARACTER}(?:\\.|${MAIL_CHARACTER}){1,255}))`,
  "gi",
);

/** Text without markup, in which web and mail addresses become links. */
export function textWithAddresses(text: InlineText, from: number, to: number): PhrasingContent[] {
  const masked = text.masked.slice(from, to);
  if (!/:\S|@/.test(masked)) return text.nodes(from, to);

  const parts: PhrasingContent[][] = [];
  let done = 0;
  for (const { 0: candidate, index: start, groups } of masked.matchAll(CANDIDATE)) {
    const end = addressEnd(masked, start + candidate.search(groups?.mail ? /@/ : /:/) + 1, start + candidate.length);
    if (end === undefined || !mayStartAt(masked, start)) continue;
    const url = (groups?.mail ? "mailto:" : "") + unmask(masked.slice(start, end));
    const address = link({ url }, text.nodes(from + start, from + end), text.span(from + start, from + end));
    parts.push(text.nodes(from + done, from + start), [address]);
    done = end;
  }
  return [...parts.flat(), ...text.nodes(from + done, to)];
}

/** Punctuation at the end of an address belongs to the sentence, unless angle brackets enclose both. */
function addressEnd(masked: string, least: number, most: number): number | undefined {
  for (let end = most; end > least; end--) {
    if ((/[\w~*/=+]/.test(masked.charAt(end - 1)) || masked[end] === ">") && mayEndAt(masked, end)) return end;
  }
  return undefined;
}
