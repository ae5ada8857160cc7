import { findCategory } from "../notes/categories.js";
import { CATEGORIES, type ValidNote } from "../notes/index.js";
import { compareText, groupBy } from "../text/ordering.js";
import { printable } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import type { Changelog } from "./changelog.js";
import { formOf, KEEP_A_CHANGELOG, type Form } from "./form.js";
import { LinkLabels } from "./link-labels.js";
import { parseSpan, spanOf } from "./outline.js";
import { takeUnreleased } from "./unreleased.js";
import type { HeadingFacts } from "./version-heading.js";

export const NO_CHANGES = "No user-facing changes.";

/** A note, with the name of its pack. A note from the repository's own notes folder has none. */
export interface SectionNote {
  readonly note: ValidNote;
  readonly pack: string | undefined;
}

/** Text under one heading of a section. */
interface Item {
  readonly heading: string | undefined;
  readonly pack?: string | undefined;
  readonly text: string;
  /** It does not start with a list item, so without a blank line it would continue the item above. */
  readonly needsGap?: boolean;
}

const KEEP_A_CHANGELOG_HEADINGS: Readonly<Record<string, string>> = {
  feature: "Added",
  newQuery: "Added",
  deprecated: "Deprecated",
  fix: "Fixed",
};

const CATEGORY_ORDER = CATEGORIES.shared.map(({ name }) => name);

/**
 * The section for a new version of `changelog`, ending in one line end. It has the notes, whose text is copied and
 * never parsed and written again, and with `takesUnreleased` the entries under the Unreleased heading.
 */
export function writeSection(
  changelog: Changelog | undefined,
  facts: HeadingFacts,
  notes: readonly SectionNote[],
  { takesUnreleased = true, labels = new LinkLabels(changelog?.source.text) } = {},
): string {
  const form = formOf(changelog);
  // A heading such as "[1.2.3]" is a link, whose label no note may take.
  const title = labels.add(form.heading(facts));
  const ordered = notes.toSorted((left, right) => compareNotes(left.note, right.note));
  const texts = ordered.map(({ note }) => note.text);
  const namesPacks = new Set(notes.map(({ pack }) => pack)).size > 1;
  const isOfOneKind = new Set(notes.map(({ note }) => note.home.kind)).size === 1;
  const fromNotes = ordered.map(({ note, pack }, index): Item => {
    const text = labels.add(withLastBlockClosed(note), note.text.includes("]:") ? texts.slice(index + 1) : []);
    const { name, heading } = (isOfOneKind ? undefined : findCategory("shared", note.category.name)) ?? note.category;
    return {
      heading: form.keepAChangelog ? (KEEP_A_CHANGELOG_HEADINGS[name] ?? "Changed") : heading,
      pack: namesPacks ? pack : undefined,
      text: form.keepAChangelog ? withMarker(text, form.keepAChangelog.marker) : text,
      // A pack's own notes are joined as the CodeQL CLI joins them.
      needsGap: note.home.kind === "shared" && !/^\s*(?:[*+-]|\d+[.)])\s/.test(text),
    };
  });
  const byHand = takesUnreleased ? takeUnreleased(changelog).entries : [];
  const standard = form.keepAChangelog ? KEEP_A_CHANGELOG : fromNotes.map(({ heading }) => heading);
  const byHeading = groupBy<Item, string | undefined>([...byHand, ...fromNotes], ({ heading }) => heading);
  const parts = [...new Set([undefined, ...standard, ...byHeading.keys()])].flatMap((heading) => {
    const items = byHeading.get(heading);
    return items ? [...(heading === undefined ? [] : [subheading(form, 1, heading)]), ...writeItems(form, items)] : [];
  });
  return `${[title, ...(parts.length > 0 ? parts : [NO_CHANGES])].join("\n\n")}\n`;
}

/** A section without its heading. */
export function bodyOf(section: string): string {
  return section.slice(section.indexOf("\n\n") + 2);
}

export function codeSpan(name: string): string {
  return `\`${printable(name).replaceAll("`", "'")}\``;
}

function compareNotes(left: ValidNote, right: ValidNote): number {
  return (
    CATEGORY_ORDER.indexOf(left.category.name) - CATEGORY_ORDER.indexOf(right.category.name) ||
    compareText(right.name.date, left.name.date) ||
    compareText(left.name.stem, right.name.stem)
  );
}

/** What belongs to no pack comes first, and then each pack under a heading of its own. */
function writeItems(form: Form, items: readonly Item[]): string[] {
  return [...groupBy(items, ({ pack }) => pack ?? "")]
    .sort(([left], [right]) => compareText(left, right))
    .flatMap(([pack, own]) => [
      ...(pack ? [subheading(form, 2, codeSpan(pack))] : []),
      own.map(({ text, needsGap }, at) => (needsGap && at > 0 ? `\n${text}` : text)).join("\n"),
    ]);
}

function subheading({ depth }: Form, levelsBelow: number, text: string): string {
  return `${"#".repeat(Math.min(depth + levelsBelow, 6))} ${text}`;
}

/** A code fence, a comment or a `<pre>` that a note leaves open would swallow all older releases. */
function withLastBlockClosed({ text, tree, source }: ValidNote): string {
  const last = tree && "children" in tree ? tree.children.at(-1) : undefined;
  const closing =
    last?.type === "code" || last?.type === "html" ? closingOf(source.text.slice(spanOf(last).start)) : "";
  if (!closing) return text;
  const probe = SourceFile.fromText(source.path, `${text}\n\n---`);
  const isClosed = parseSpan(probe, { start: 0, end: probe.text.length }).at(-1)?.type === "thematicBreak";
  return isClosed ? text : `${text}\n${closing}`;
}

/** What ends a block that a blank line does not end. */
function closingOf(block: string): string | undefined {
  const [, fence, tag, other] =
    /^ *(?:(`{3,}|~{3,})|<(pre|script|style|textarea)|(<!--|<\?|<!\[CDATA\[|<!))/i.exec(block) ?? [];
  return fence ?? (tag && `</${tag}>`) ?? (other && ({ "<!--": "-->", "<?": "?>", "<![CDATA[": "]]>" }[other] ?? ">"));
}

/** Items with another marker would start a second list. */
function withMarker(text: string, marker: string): string {
  const source = SourceFile.fromText("", text);
  const edits = parseSpan(source, { start: 0, end: text.length })
    .flatMap((block) => (block.type === "list" && !block.ordered ? block.children : []))
    .map((item) => ({ start: spanOf(item).start, end: spanOf(item).start + 1, text: marker }));
  return source.edited(edits).toString();
}
