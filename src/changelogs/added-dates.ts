import { splitNul, type Git } from "../workspace/git.js";
import { isUnreleased, readVersionHeading, sectionKey } from "./version-heading.js";

/** For each changelog's path, the day on which each of its sections was first committed, by `sectionKey`. */
export type AddedDates = Record<string, Record<string, string>>;

/** Reads the dates in one pass over the log, and one more for changelogs that were moved. The clone must not be shallow. */
export function readAddedDates(git: Git, files: readonly string[], from = "HEAD"): AddedDates {
  const commits = files.length > 0 && git.tryText(["--literal-pathspecs", "rev-list", from, "--", ...files]);
  const options = ["--stdin", "--root", "--relative", "--patch", "--unified=0", "--no-prefix", "--format=%x00%H %as"];
  const log =
    commits &&
    git.tryText(
      ["-c", "core.quotePath=false", "--literal-pathspecs", "diff-tree", ...options, "--", ...files],
      commits,
    );
  const dates = new Map(files.map((file) => [file, new Map<string, string>()]));
  const createdIn = new Map<string, string>();
  // The log starts with the newest commit, so the date of the oldest one is kept.
  for (const entry of (log || "").split(/^\0/m).slice(1)) {
    const [commit = "", date = ""] = entry.slice(0, entry.indexOf("\n")).split(" ");
    for (const patch of entry.split(/^diff --git /m).slice(1)) {
      const [, before, file = ""] = /^--- (.*)\n\+\+\+ (.*?)\t?$/m.exec(patch) ?? [];
      if (before === "/dev/null") createdIn.set(file, commit);
      for (const key of addedSections(patch)) dates.get(file)?.set(key, date);
    }
  }

  const result: AddedDates = Object.fromEntries([...dates].map(([file, own]) => [file, Object.fromEntries(own)]));
  for (const [commit, moves] of movesIn(git, createdIn)) {
    const earlier = readAddedDates(git, [...moves.values()], `${commit}^`);
    for (const [file, source] of moves) result[file] = { ...result[file], ...earlier[source] };
  }
  return result;
}

/** A patch is not Markdown, so each added line is read by itself. Only the changelog's real sections ask for a date. */
function addedSections(patch: string): string[] {
  return [...patch.matchAll(/^\+\uFEFF? {0,3}(?:#{1,6}[ \t]+(.*)|(.*)\r?\n\+ {0,3}(?:=+|-+)\s*$)/gm)].flatMap(
    (match) => {
      const text = (match[1] ?? match[2] ?? "").trim();
      const heading = { type: "heading", text, depth: 1, isUnderlined: false, start: 0, end: 0 } as const;
      const read = isUnreleased(heading) ? undefined : readVersionHeading(heading);
      return read ? sectionKey(read) : [];
    },
  );
}

/** For each commit that created some of these files by moving others, the path that each had before. */
function movesIn(git: Git, createdIn: ReadonlyMap<string, string>): Map<string, Map<string, string>> {
  const moves = new Map<string, Map<string, string>>();
  const input = [...new Set(createdIn.values())].map((commit) => `${commit}\n`).join("");
  const options = ["--stdin", "-r", "-z", "--relative", "--name-status", "--find-renames", "--diff-filter=R"];
  const fields = splitNul((input && git.tryText(["diff-tree", ...options, "--", ":(icase)*.md"], input)) ?? "");
  let commit = "";
  for (let index = 0; index < fields.length; index++) {
    const [status = "", source = "", file = ""] = fields.slice(index, index + 3);
    if (!status.startsWith("R")) commit = status;
    else index += 2;
    if (status.startsWith("R") && createdIn.get(file) === commit)
      moves.set(commit, (moves.get(commit) ?? new Map<string, string>()).set(file, source));
  }
  return moves;
}
