import type { Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";

/** A commit that changed the version of at least one pack. */
export interface Bump {
  readonly commit: string;
  /** The packs that it moved, each with the version that it had before. */
  readonly previous: ReadonlyMap<Pack, string>;
}

// Older commits say little about how the repository works today.
const RECENT_BUMPS = 5;
/** Some of the commits that touch a version only add a pack. */
const COMMITS_TO_READ = 20;
const VERSION_LINE = /^([-+])(?:version| {0,4}\t?"version"): *["']?(\d[\w.+-]*)/gm;

/** The latest version bumps, newest first. There are none without git, or in a clone of depth 1. */
export function recentBumps({ git }: Workspace, packs: readonly Pack[]): Bump[] {
  if (!git.tryText(["rev-list", "--max-count=1", "--ignore-missing", "HEAD"])) return [];
  const log = git.tryText([
    ...["-c", "core.quotePath=false", "--literal-pathspecs", "log", `--max-count=${COMMITS_TO_READ}`],
    ...["--format=%x00%H", "--no-show-signature", "--no-color", "--no-ext-diff", "--no-textconv", "--no-renames"],
    ...["--patch", "--unified=0", "--no-prefix", "--relative", '-G^(version|[[:space:]]*"version"):', "HEAD", "--"],
    ...packs.map((pack) => pack.manifestPath),
  ]);
  const bumps = (log ?? "").split("\0").map((entry) => ({
    commit: entry.slice(0, entry.indexOf("\n")),
    previous: new Map(entry.split("\ndiff --git ").flatMap((diff) => previousVersion(packs, diff))),
  }));
  return bumps.filter(({ previous }) => previous.size > 0).slice(0, RECENT_BUMPS);
}

function previousVersion(packs: readonly Pack[], diff: string): [Pack, string][] {
  const pack = packs.find(({ manifestPath }) => diff.startsWith(`${manifestPath} ${manifestPath}\n`));
  const lines = [...diff.matchAll(VERSION_LINE)];
  const [before, after] = ["-", "+"].map((sign) => lines.find((line) => line[1] === sign)?.[2]);
  return pack && before && after && before !== after ? [[pack, before]] : [];
}

/** The versions that `packs` had before these bumps. */
export function pastVersions(bumps: readonly Bump[], packs: readonly Pack[]): string[] {
  return [...new Set(bumps.flatMap(({ previous }) => packs.flatMap((pack) => previous.get(pack) ?? [])))];
}

/** Whether a version is one that new packs start with, so that it shows no past release. */
export function isInitialVersion(version: string): boolean {
  return /^(0\.0\.[01]|0\.1\.0|1\.0\.0)(-|$)/.test(version);
}
