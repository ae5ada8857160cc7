import path from "node:path";
import type { VersionGroup } from "../changelogs/version-groups.js";
import { writeSection } from "../changelogs/write-section.js";
import type { Note, ValidNote } from "../notes/index.js";
import { hasText, readNote } from "../notes/note.js";
import { isNoteName, notesFolder } from "../notes/paths.js";
import { InputFault } from "../text/input-fault.js";
import { gitOutput, splitNul } from "../workspace/git.js";
import type { Workspace } from "../workspace/workspace.js";
import { homesOf } from "./group-notes.js";
import { sectionNotes } from "./pack-release.js";
import { releaseTags } from "./tags.js";

/** A past release where notes stay, with the section that its notes would have made. */
export interface TaggedRelease {
  readonly version: string;
  /** The day of its tag, as `YYYY-MM-DD`. */
  readonly date: string;
  readonly section: string;
}

/** The group's releases, newest first. A note belongs to the lowest version whose tag has it, under any name. */
export async function taggedReleases(workspace: Workspace, group: VersionGroup): Promise<TaggedRelease[]> {
  const { git, files, ignores } = workspace;
  const homes = new Map((await homesOf(workspace, group)).map((home) => [notesFolder(home), home]));
  const tags = releaseTags(workspace, group).reverse();
  if (tags.length === 0) return [];
  const refs = gitOutput(git, ["for-each-ref", "--format=%(creatordate:short) %(refname:strip=2)", "refs/tags"]);
  const dates = new Map(
    refs
      .toString()
      .split("\n")
      .map((line) => [line.slice(line.indexOf(" ") + 1), line.split(" ")[0]]),
  );

  const told = new Set<string>();
  let earlier = new Map<string, string>();
  const releases = tags.map(({ name, version }) => {
    const listing = gitOutput(git, [
      "--literal-pathspecs",
      "ls-tree",
      "-rz",
      `refs/tags/${name}`,
      "--",
      ...homes.keys(),
    ]);
    // Each line is "mode type id", a tab, and the path.
    const ids = new Map(
      splitNul(listing.toString()).map((line) => [line.slice(line.indexOf("\t") + 1), line.split(/\s/)[2] ?? ""]),
    );
    const renamed = new Set([...earlier].filter(([file]) => !ids.has(file)).map(([, id]) => id));
    const notes = [...ids].flatMap(([file, id]) => {
      const home = homes.get(path.posix.dirname(file));
      const isNew = !told.has(file) && !renamed.has(id);
      told.add(file);
      const isNote = isNoteName(path.posix.basename(file)) && files.kind(file) === "file" && !ignores(file);
      return home && isNew && isNote ? asReleased(readNote(workspace, file, home)) : [];
    });
    earlier = ids;
    const date = dates.get(name) ?? "";
    return { version, date, section: writeSection(undefined, { version, date }, sectionNotes(notes)) };
  });
  return releases.reverse();
}

/** A note that is released already counts even if its name has no date. */
function asReleased(note: Note): ValidNote | [] {
  const { source, category, name } = note;
  if (source instanceof InputFault || !category || !hasText(note)) return [];
  return { ...note, source, category, name: { ...name, date: name.date ?? "" } };
}
