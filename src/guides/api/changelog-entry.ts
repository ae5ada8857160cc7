import { historyOf, upcomingReleases, type PackRelease } from "../../release/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import type { Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Library } from "../../library/libraries.js";
import type { Use } from "./uses.js";

/** What a pack told its users of a name that went away. */
export interface ChangelogEntry {
  readonly pack: Pack;
  /** Undefined for a change note that is not yet released. */
  readonly version: string | undefined;
  readonly text: string;
}

/** Best first. A deprecation is the last word on many names, which are then deleted in bulk without being listed. */
const FAREWELLS = [
  /\b(?:delet|remov|dropp)(?:ed?|es)\b|\bno longer (?:exists?|available)\b/i,
  /\b(?:renamed?|replaced?|moved?)\b|\bis now `/i,
  /\bdeprecated?\b/i,
];
/** "Use `new` instead", "renamed to `new`": from here to the end of the sentence, names are those that stay. */
const SUCCESSORS =
  /\b(?:use|call|by|to|(?<!along |together )with|(?<!such |well )as|now|favor of) (?:the )?(?:new )?`.*?(?:\. |$)/gi;
const LONGEST_ENTRY = 300;

/** Searches the changelogs and the pending notes of a workspace's packs. */
export class Changelogs {
  private readonly entries = new Map<Pack, ChangelogEntry[]>();
  private upcoming: PackRelease[] | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly libraries: readonly Library[],
  ) {}

  /** The latest entry of these libraries that tells of the end of what a guide uses. */
  farewellTo({ kind, name }: Use, libraries: readonly Library[]): ChangelogEntry | undefined {
    const last = name.slice(name.lastIndexOf(".") + 1);
    const spelling = kind === "import" ? `${name.replaceAll(".", "[./]")}|(?<![/.])${last}\\.qll` : name;
    const named = new RegExp(`\\b(?:${spelling})\\b`);
    const naming = libraries
      .flatMap(({ pack }) => this.entriesOf(pack))
      .filter(({ text }) => text.includes(last) && named.test(codeIn(text.replace(SUCCESSORS, ""))));
    const entry = FAREWELLS.map((verb) => naming.find(({ text }) => verb.test(text))).find(Boolean);
    return entry && { ...entry, text: excerpt(entry.text, entry.text.search(named)) };
  }

  private entriesOf(pack: Pack): ChangelogEntry[] {
    let entries = this.entries.get(pack);
    if (!entries) {
      // Git is asked about pending notes, so those of all packs are taken at once.
      this.upcoming ??= upcomingReleases(
        this.workspace,
        this.libraries.map((library) => library.pack),
      );
      const pending = this.upcoming.flatMap(({ dir, section }) =>
        dir === pack.dir ? { text: section, version: undefined } : [],
      );
      const released = attempt(() => historyOf(this.workspace, pack).sections);
      entries = [...pending, ...(released instanceof InputFault ? [] : released)].flatMap(({ text, version }) =>
        itemsOf(text).map((item) => ({ pack, version, text: item })),
      );
      this.entries.set(pack, entries);
    }
    return entries;
  }
}

/** Each item of the outermost lists, on one line. Parsing years of Markdown would take longer than all else in the rule. */
function itemsOf(section: string): string[] {
  const items = section.split(/^(?:[*+-][ \t]|#.*)/m);
  return items.map((item) => item.replace(/\s+/g, " ").trim());
}

/** A name such as `getPath` is one wherever it stands, but a plain word such as `path` only in a code span. */
function codeIn(text: string): string {
  return text.match(/`[^`]+`|\b[a-z]+[A-Z]\w*/g)?.join(" ") ?? "";
}

function excerpt(text: string, around: number): string {
  if (text.length <= LONGEST_ENTRY) return text;
  const start = around < LONGEST_ENTRY * 0.75 ? 0 : text.indexOf(" ", around - LONGEST_ENTRY / 2) + 1;
  const kept = text.slice(start, start + LONGEST_ENTRY);
  return `${start > 0 ? "…" : ""}${start + LONGEST_ENTRY < text.length ? kept.replace(/ \S*$/, " …") : kept}`;
}
