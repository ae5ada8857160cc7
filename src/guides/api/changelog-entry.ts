import { historyOf, readChangelog, sharedChangelogPath } from "../../changelogs/history.js";
import { parseSpan, spanOf } from "../../changelogs/outline.js";
import type { Library } from "../../library/index.js";
import { pendingReleases } from "../../release/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { SourceFile } from "../../text/source-file.js";
import type { Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Use } from "./uses.js";

/** What a pack told its users about a name that went away. */
export interface ChangelogEntry {
  readonly pack: Pack;
  /** Undefined for a change note that is not yet released. */
  readonly version: string | undefined;
  readonly text: string;
}

/** Best first. Many names are listed only when they are deprecated, and are later deleted in bulk. */
const REMOVAL_WORDS = [
  /\b(?:delet|remov|dropp)(?:ed?|es)\b|\bno longer (?:exists?|available)\b/i,
  /\b(?:renamed?|replaced?|moved?)\b|\bis now `/i,
  /\bdeprecated?\b/i,
];
/** "Use `new` instead", "renamed to `new`": from here to the end of the sentence, names are those that stay. */
const SUCCESSORS =
  /\b(?:use|call|by|to|(?<!along |together )with|(?<!such |well )as|now|favor of) (?:the )?(?:new )?`.*?(?:\. |$)/gi;
const LONGEST_ENTRY = 300;

const allPendingReleases = (workspace: Workspace) => pendingReleases(workspace);

function sharedChangelog(workspace: Workspace) {
  const path = sharedChangelogPath(workspace);
  return path === undefined ? undefined : readChangelog(workspace, path);
}

/** The latest changelog entry or pending note of these libraries that announces the end of what a guide uses. */
export async function removalEntry(
  { kind, name }: Use,
  libraries: readonly Library[],
): Promise<ChangelogEntry | undefined> {
  const last = name.slice(name.lastIndexOf(".") + 1);
  const spelling = kind === "import" ? `${name.replaceAll(".", "[./]")}|(?<![/.])${last}\\.qll` : name;
  const named = new RegExp(`\\b(?:${spelling})\\b`);
  const entries = (await Promise.all(libraries.map((library) => entriesWith(last, library)))).flat();
  const naming = entries.filter(({ text }) => named.test(codeIn(text.replace(SUCCESSORS, ""))));
  const entry = REMOVAL_WORDS.map((verb) => naming.find(({ text }) => verb.test(text))).find(Boolean);
  return entry && { ...entry, text: excerpt(entry.text, entry.text.search(named)) };
}

/** The entries of the sections that contain a word, newest first. */
async function entriesWith(word: string, { workspace, pack, isOnSearchPath }: Library): Promise<ChangelogEntry[]> {
  const releases = isOnSearchPath ? [] : await workspace.cached(allPendingReleases);
  const pending = releases.flatMap(({ dir, section: text }) =>
    dir === pack.dir && text.includes(word) ? { text, version: undefined } : [],
  );
  const entries = attempt(() => {
    const changelog = historyOf(workspace, pack).changelog ?? workspace.cached(sharedChangelog);
    const sections = [...pending, ...(changelog?.sectionsWith(word) ?? [])];
    return sections.flatMap(({ text, version }) => itemsOf(text).map((item) => ({ pack, version, text: item })));
  });
  // The rules for changelogs report one that cannot be read.
  return entries instanceof InputFault ? [] : entries;
}

/** Each paragraph of a section, and each item of its outermost lists, on one line. */
function itemsOf(section: string): string[] {
  const blocks = parseSpan(SourceFile.fromText("", section), { start: 0, end: section.length });
  return blocks
    .flatMap((block) =>
      block.type === "list"
        ? block.children.map(({ children }) => children)
        : block.type === "paragraph"
          ? [[block]]
          : [],
    )
    .map((item) => section.slice(spanOf(item[0] ?? {}).start, spanOf(item.at(-1) ?? {}).end).replace(/\s+/g, " "));
}

/** A name such as `getPath` is code wherever it appears, but a plain word such as `path` only in a code span. */
function codeIn(text: string): string {
  return text.match(/`[^`]+`|\b[a-z]+[A-Z]\w*/g)?.join(" ") ?? "";
}

function excerpt(text: string, around: number): string {
  if (text.length <= LONGEST_ENTRY) return text;
  const start = around < LONGEST_ENTRY * 0.75 ? 0 : text.indexOf(" ", around - LONGEST_ENTRY / 2) + 1;
  const kept = text.slice(start, start + LONGEST_ENTRY);
  return `${start > 0 ? "…" : ""}${start + LONGEST_ENTRY < text.length ? kept.replace(/ \S*$/, " …") : kept}`;
}
