import { toString } from "mdast-util-to-string";
import type { TextEdit } from "../text/source-file.js";
import type { Changelog } from "./changelog.js";
import { standardHeading } from "./form.js";
import { parseSpan, spanOf } from "./outline.js";
import { readVersionHeading } from "./version-heading.js";

/** What was written by hand under one heading of the Unreleased section, or above its first heading. */
export interface Entries {
  readonly heading: string | undefined;
  readonly text: string;
}

const PLACEHOLDER =
  /^[(.…-]*(?:nothing(?: here)?|none|n\/a|tbd|no (?:unreleased |notable |user[ -]facing )?changes)?(?: yet)?[.!]?\)?$/i;

/** The entries that wait under Unreleased, and the edits that take them out. Comments and placeholders stay. */
export function takeUnreleased(changelog: Changelog | undefined): { entries: Entries[]; edits: TextEdit[] } {
  const unreleased = changelog?.unreleased;
  if (!changelog || !unreleased) return { entries: [], edits: [] };
  const { source } = changelog;
  const { heading, body } = unreleased;
  const blocks = parseSpan(source, body);
  const depth = Math.min(...blocks.map((block) => (block.type === "heading" ? block.depth : Infinity)));
  const groups: { heading: string | undefined; texts: string[] }[] = [{ heading: undefined, texts: [] }];
  const staying: string[] = [];
  for (const block of blocks) {
    const { start, end } = spanOf(block, body.start);
    const text = source.text.slice(source.text.lastIndexOf("\n", start) + 1, end).trimEnd();
    const isComment = block.type === "html" && /^<!--(?:(?!-->)[^])*-->$/.test(text);
    const isPlaceholder =
      ["paragraph", "list", "thematicBreak"].includes(block.type) && PLACEHOLDER.test(toString(block));
    if (isComment || isPlaceholder) staying.push(text);
    else if (block.type !== "heading" || block.depth > depth) groups.at(-1)?.texts.push(text);
    else groups.push({ heading: standardHeading(toString(block)), texts: [] });
  }
  const entries = groups.flatMap(({ heading, texts }) =>
    texts.length > 0 ? { heading, text: texts.join("\n\n") } : [],
  );
  // A heading such as "1.3.0 (unreleased)" is replaced by the release's own.
  const isReplaced = readVersionHeading(heading) !== undefined;
  if (entries.length === 0 && !isReplaced) return { entries, edits: [] };
  const end = body.start + source.text.slice(body.start, body.end).trimEnd().length;
  const edit = isReplaced
    ? { start: heading.start, end: body.end, text: staying.map((text) => `${text}\n\n`).join("") }
    : { start: body.start, end, text: staying.map((text) => `\n\n${text}`).join("") };
  return { entries, edits: [edit] };
}
