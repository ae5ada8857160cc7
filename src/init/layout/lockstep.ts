import { escape } from "minimatch";
import type { VersionedPack } from "../../changelogs/version-groups.js";
import { groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { matchesInOrder } from "../../workspace/globs.js";
import type { Bump } from "./bumps.js";
import { someOf } from "./wording.js";

interface Lockstep {
  readonly setting?: true | string[];
  /** The packs whose version is the repository's. There are none where each pack has its own. */
  readonly members: readonly VersionedPack[];
  readonly observations: string[];
}

/** The version of a pack that is never published. */
const PLACEHOLDER = "0.0.0";

/** With `releasedByPack`, other signs show separate releases, so versions that agree may be a coincidence. */
export function detectLockstep(
  packs: readonly VersionedPack[],
  bumps: readonly Bump[],
  releasedByPack: boolean,
): Lockstep {
  const published = packs.filter(({ isTest }) => !isTest);
  const real = published.length > 1 ? published.filter(({ version }) => version !== PLACEHOLDER) : published;
  const [largest = []] = [...groupBy(real, ({ version }) => version).values()].sort((a, b) => b.length - a.length);
  const version = largest[0]?.version;
  const members = packs.filter((pack) => pack.version === version);

  // A pack with another version does not speak against lockstep if the recent bumps all left it alone.
  const isDormant = (pack: VersionedPack) => bumps.length > 0 && bumps.every(({ previous }) => !previous.has(pack));
  const othersRest = real.every((pack) => largest.includes(pack) || isDormant(pack));
  const moveTogether =
    bumps.length > 0 && bumps.slice(0, 2).every(({ previous }) => largest.every((pack) => previous.has(pack)));
  const agree = largest.length * 2 > real.length && othersRest && (moveTogether || !releasedByPack);

  if (members.length === 1 && published.length === 1) {
    return { members, observations: [`There is one pack to release, at version ${version}.`] };
  }
  if (!agree) {
    const observations = published.length > 1 ? ["Each pack has its own version, and is released by itself."] : [];
    return { members: published.length === 1 ? published : [], observations };
  }
  const others = packs.filter((pack) => !members.includes(pack));
  const leftOut =
    others.length > 0 ? ` That leaves out ${someOf(others.map((pack) => `${pack.dir} (${pack.version})`))}.` : "";
  const have = members.length === 1 ? "has" : "have";
  return {
    setting: others.length === 0 ? true : patternsFor(packs, members),
    members,
    observations: [
      `${count(members.length, "pack")} ${have} version ${version}, and will be released in lockstep.${leftOut}`,
    ],
  };
}

/** Names the exceptions, so that a new pack joins the others. A pattern also covers the packs inside its folder. */
function patternsFor(packs: readonly VersionedPack[], members: readonly VersionedPack[]): string[] {
  const others = packs.filter((pack) => !members.includes(pack));
  const exclusions = others.map(({ dir }) => `!${escape(dir)}`);
  const isExcluded = matchesInOrder(others.map(({ dir }) => escape(dir)));
  if (!members.some(({ dir }) => isExcluded(dir))) return exclusions;
  // Folders are in order, so an inner pack's pattern comes after the outer one's and overrides it.
  return packs.map((pack) => (members.includes(pack) ? "" : "!") + escape(pack.dir));
}
