import { DATE, dateLike, toIsoDate } from "./dates.js";
import type { Heading } from "./outline.js";

/** A heading that starts the section of a version, with its text split around the version. */
export interface VersionHeading extends Heading {
  readonly version: string;
  /** The pack that it names, as in `acme/lib@1.2.3`. */
  readonly name: string | undefined;
  /** As `YYYY-MM-DD`. */
  readonly date: string | undefined;
  readonly before: string;
  /** What closes the brackets or emphasis around the version, with the address of an inline link. */
  readonly closing: string;
  readonly rest: string;
}

/** What a new heading says. */
export interface HeadingFacts {
  readonly version: string;
  readonly name?: string | undefined;
  /** As `YYYY-MM-DD`. */
  readonly date: string;
}

const EMOJI = String.raw`(?:(?:\p{Extended_Pictographic}\uFE0F?|:\w+:) *)?`;
/** Emphasis, a backtick or a bracket. */
const OPENING = String.raw`[*_\x60[]*`;
const EMPHASIS = String.raw`[*_\x60]*`;
/** Words that announce a version. Any other word before one may be the name of a pack or a product. */
const LEAD_IN = String.raw`version|release|(?:changes|what['’]s new|new|release notes) (?:in|for)(?: version| release)?`;
const WORD = String.raw`(?<word>${LEAD_IN}|[^\s*_\x60[][^\s\x60]*?)(?:@|[*_\x60\]]*:? +(?:[-–—] +)?${OPENING})`;
const VERSION = String.raw`\d+\.\d+\.\d+(?:-[\da-z.-]+)?(?:\+[\da-z.-]+)?`;
const LINK_END = String.raw`\](?:\([^()\s]*\)|\[[^[\]]*\])?`;
const VERSION_HEADING = new RegExp(
  String.raw`^(?<before>${EMOJI}${OPENING}(?:${WORD})??v?)(?<version>${VERSION})(?![\d.]\d)` +
    String.raw`(?<closing>${EMPHASIS}(?:${LINK_END})?${EMPHASIS})(?<rest>.*)$`,
  "isu",
);
const IS_LEAD_IN = new RegExp(`^(?:${LEAD_IN})$`, "i");

const NOT_RELEASED = "unreleased|not (?:yet )?released(?: yet)?|upcoming|in development";
const UNRELEASED = new RegExp(
  String.raw`^${EMOJI}[*_[]*(?:(?:${NOT_RELEASED}|next)(?: changes| release| version)?|main|master|head)` +
    String.raw`[*_\]]*(?:$|\s*[-–—([:])`,
  "iu",
);
/** What is written in place of the date of a version that is not yet released. */
const NO_DATE_YET = new RegExp(String.raw`\bunreleased\b|^\W*(?:${NOT_RELEASED}|TB[AD]|\w{4}-\w\w-(?:xx|dd))\W*$`, "i");
const LONGEST_HEADING = 500;

/**
 * Reads `1.2.3`, `v1.2.3`, `[1.2.3] - 2025-03-04`, `Version 1.2.3 (March 4, 2025)`, `acme/lib@1.2.3` and the like.
 * Below the level of the `newest` version, a heading with other words belongs to a section: `### Swift 5.9.1`.
 */
export function readVersionHeading(heading: Heading, newest?: Heading): VersionHeading | undefined {
  if (heading.text.length > LONGEST_HEADING) return undefined;
  const match = VERSION_HEADING.exec(heading.text.replace(/<\/?[a-z]+(?: [^<>]*)?>/gi, "").trim());
  const { before = "", word, version, closing = "", rest = "" } = match?.groups ?? {};
  if (version === undefined) return undefined;
  const hasRemark = /\p{L}/u.test(rest.replace(DATE, ""));
  const isSubheading = newest !== undefined && heading.depth > newest.depth;
  if (isSubheading && (hasRemark || word)) return undefined;
  if (word && hasRemark && !IS_LEAD_IN.test(word)) return undefined;
  const date = DATE.exec(`${before} ${rest}`)?.[0];
  const name = word && !DATE.test(word) && (word.includes("/") || before.includes("@")) ? word : undefined;
  return { ...heading, version, name, date: date && toIsoDate(date), before, closing, rest };
}

/** Whether a heading starts a release that has no semantic version: `1.5`, `Version 2.0 (2025-03-04)` or a date alone. */
export function isOtherRelease({ text }: Heading): boolean {
  const number = /^\W*(?:version |release )?v?\d+\.\d+/i;
  return (number.test(text) || DATE.test(text)) && /^\W*$/.test(text.replace(DATE, "").replace(number, ""));
}

/** Whether a heading is `Unreleased`, `[Unreleased]`, `Next release`, `1.3.0 (unreleased)` or the like. */
export function isUnreleased(heading: Heading): boolean {
  return UNRELEASED.test(heading.text) || NO_DATE_YET.test(readVersionHeading(heading)?.rest ?? "");
}

/** A heading in the form of `model`: its level, brackets, `v`, link and date, and none of its remarks. */
export function headingLike(model: VersionHeading, { version, name, date }: HeadingFacts): string {
  const withDate = (text: string): string => text.replace(DATE, (written) => dateLike(written, date));
  const unnamed = model.name ? model.before.replace(model.name, "").replace(/@|``:? +|:? +/, "") : model.before;
  const before = name ? `${/\[/.exec(unnamed)?.[0] ?? ""}${name}@` : withDate(unnamed);
  const link = /\((.*)\)/.exec(model.closing);
  const address = link && nextAddress(link[1] ?? "", model.version, version);
  const closing = link
    ? model.closing.replace(link[0], () => (address ? `(${address})` : ""))
    : model.closing.replace(/\[.*\]/, (label) =>
        label.includes(model.version) ? label.replace(model.version, version) : "",
      );
  const datePart = new RegExp(String.raw`[^\p{L}\d]*(?:[Rr]eleased (?:on )?)?${DATE.source}[)\]*_]*`, "u");
  const dated = withDate(datePart.exec(model.rest)?.[0] ?? "");
  const text = before + version + (name ? (/\]/.exec(closing)?.[0] ?? "") : closing) + dated;
  if (!model.isUnderlined) return `${"#".repeat(model.depth)} ${text}`;
  return `${text}\n${(model.depth === 1 ? "=" : "-").repeat(text.length)}`;
}

/** The link of a new version, given that of the version before it: a comparison of two tags, or a tag's page. */
export function nextAddress(address: string, oldVersion: string, newVersion: string): string | undefined {
  const [, site, separator, tag] = /^(.*\/compare\/).*?(\.\.\.?)(.*)$/.exec(address) ?? [];
  if (tag?.includes(oldVersion)) return `${site}${tag}${separator}${tag.replace(oldVersion, newVersion)}`;
  return !site && address.includes(oldVersion) ? address.replaceAll(oldVersion, newVersion) : undefined;
}

/** What tells a section from the others in its changelog: `1.2.3`, or `acme/lib@1.2.3`. */
export function sectionKey({ name, version }: Pick<HeadingFacts, "name" | "version">): string {
  return name ? `${name}@${version}` : version;
}
