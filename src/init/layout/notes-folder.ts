import path from "node:path";
import { escape } from "minimatch";
import { parseSource } from "../../markup/markdown/commonmark.js";
import { spanOf, topItems } from "../../notes/description.js";
import { isFault, readNoteFrontmatter } from "../../notes/frontmatter.js";
import { startsLikeDate } from "../../notes/name.js";
import { isNoteName } from "../../notes/paths.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import type { Config } from "../../workspace/config/load.js";
import { inTestFolder, NOTES_FOLDER } from "../../workspace/pack.js";
import { filesAt } from "../../workspace/revision.js";
import type { Workspace } from "../../workspace/workspace.js";

type NotesSettings = NonNullable<Config["notes"]>;

interface NotesFolder {
  readonly setting: NotesSettings & { readonly folder: string };
  /** The names of the notes, oldest first. */
  readonly names: readonly string[];
  readonly observations: string[];
}

const CERTAIN_NAME = /^\.?change[-_ ]?notes?$/i;
const POSSIBLE_NAME = /^\.?(change[-_]?logs?(\.d)?|changes(ets?)?|release[-_]?notes|news(fragments)?|unreleased)$/i;
const DEEPEST_FOLDER = 3;
/** The newest notes show today's style. */
const NOTES_TO_READ = 30;

/** The one folder in which the repository keeps the notes of all its packs, and their style. */
export function detectNotesFolder(workspace: Workspace): NotesFolder | undefined {
  const folders = [...groupBy(workspace.list(), path.posix.dirname)]
    .filter(([folder]) => mayHoldSharedNotes(workspace, folder))
    .map(([folder, files]) => {
      const all = files.map((file) => path.posix.basename(file)).filter(isNoteName);
      return { folder, all, names: all.filter(startsLikeDate) };
    })
    .filter(
      ({ folder, all, names }) => names.length * 2 > all.length || (all.length === 0 && CERTAIN_NAME.test(folder)),
    );
  const [found] = folders.sort((left, right) => right.names.length - left.names.length);
  if (!found) return undefined;

  const { folder, names } = found;
  const styles = names.slice(-NOTES_TO_READ).flatMap((name) => styleOf(workspace, `${folder}/${name}`) ?? []);
  const uses = (marker: string): number => styles.filter((style) => style.marker === marker).length;
  const marker = (["*", "-", "+"] as const).reduce((usual, each) => (uses(each) > uses(usual) ? each : usual));
  const needsDefault = styles.filter(({ hasCategory }) => !hasCategory).length * 2 >= Math.max(styles.length, 1);
  const observations = [
    `${folder} holds the notes of all packs: ${count(names.length, "note")}, with items that start with "${marker}".`,
    ...(needsDefault
      ? ['Those notes have no category, so they count as "minorAnalysis", which raises the patch version.']
      : []),
  ];
  const defaultCategory = needsDefault ? "minorAnalysis" : undefined;
  return { setting: { folder, defaultCategory, marker: marker === "*" ? undefined : marker }, names, observations };
}

function mayHoldSharedNotes(workspace: Workspace, folder: string): boolean {
  const { dir, base } = path.posix.parse(folder);
  if (!CERTAIN_NAME.test(base) && !POSSIBLE_NAME.test(base)) return false;
  if (folder.split("/").length > DEEPEST_FOLDER || inTestFolder(`${folder}/`)) return false;
  // Inside a pack, the folder is that pack's own, or a misspelling of it that `lint` reports.
  const pack = workspace.packFor(`${folder}/`);
  return !pack || (pack.dir === "." && !(dir === "" && base === NOTES_FOLDER));
}

function styleOf({ files }: Workspace, file: string): { hasCategory: boolean; marker: string | undefined } | undefined {
  const style = attempt(() => {
    const source = files.read(file, LIMITS.note);
    const frontmatter = readNoteFrontmatter(source);
    if (frontmatter && isFault(frontmatter)) return undefined;
    const [item] = topItems(parseSource(source, frontmatter?.end));
    return {
      hasCategory: frontmatter?.data["category"] !== undefined,
      marker: item && source.text[spanOf(item).start],
    };
  });
  return style instanceof InputFault ? undefined : style;
}

/** The notes that were already there at the last release, as a count and as a few patterns for `ignore`. */
export function releasedNotes(
  workspace: Workspace,
  { setting, names }: NotesFolder,
  release: string,
): { count: number; patterns: string[] } {
  const before = new Set(filesAt(workspace, release).entries(setting.folder));
  const released = names.filter((name) => before.has(name));
  // A pattern for a year or month must not match a pending note, nor one that is yet to be written.
  const kept = [...names.filter((name) => !before.has(name)), ...released.slice(-1)];
  const patterns = released.map((name) => {
    const periods = [/^\d{4}-/, /^\d{4}-\d\d-/].flatMap((period) => period.exec(name) ?? []);
    const period = periods.find((prefix) => !kept.some((other) => other.startsWith(prefix)));
    return `${escape(setting.folder)}/${period ? `${period}*` : escape(name)}`;
  });
  return { count: released.length, patterns: [...new Set(patterns)] };
}
