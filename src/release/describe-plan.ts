import { LinkLabels } from "../changelogs/link-labels.js";
import { bodyOf, codeSpan, NO_CHANGES } from "../changelogs/write-section.js";
import { findingData } from "../findings/report/json.js";
import { count, printable } from "../text/phrasing.js";
import type { ReleasePlan } from "./plan.js";

export function planAsJson({ packs, actions, resumed, warnings, notices, git }: ReleasePlan, dryRun: boolean): string {
  const data = {
    packs,
    actions: actions.map(({ kind, path }) => ({ kind, path })),
    ...(git && { git }),
    dryRun,
    resumed,
    findings: warnings.map(findingData),
    ...(notices?.length && { notices }),
  };
  return `${JSON.stringify(data, null, 2)}\n`;
}

/** "Release 1.2.0", "Release acme/lib 1.2.0" or "Release 4 packs": the subject of the commit. */
export function releaseTitle({ packs, command }: Pick<ReleasePlan, "packs" | "command">): string {
  const [first] = packs;
  const verb = command === "release" ? "Release" : "Start work on";
  if (first && packs.every(({ lockstep }) => lockstep)) return `${verb} ${first.newVersion}`;
  if (first && packs.length === 1) return `${verb} ${printable(first.name)} ${first.newVersion}`;
  return `${verb} ${command === "release" ? "" : "the next version of "}${count(packs.length, "pack")}`;
}

/** Release notes for all packs together. Those with nothing to tell share one list at the end. */
export function planAsMarkdown({ packs }: Pick<ReleasePlan, "packs">): string {
  const listed = packs.filter(({ section }) => section !== "");
  const inLockstep = listed.filter(({ lockstep }) => lockstep);
  // Packs in lockstep that all have the same section are one entry.
  const merged = new Set(inLockstep.map(({ section }) => section)).size === 1 ? inLockstep : [];
  const entries = [...merged.slice(0, 1), ...listed.filter((pack) => !merged.includes(pack))].map((pack) => ({
    title: merged.includes(pack) ? pack.newVersion : `${codeSpan(pack.name)} ${pack.newVersion}`,
    body: bodyOf(pack.section),
    isQuiet: !merged.includes(pack) && bodyOf(pack.section).trim() === NO_CHANGES,
  }));
  const labels = new LinkLabels();
  const parts = entries
    .filter(({ isQuiet }) => !isQuiet)
    .map(({ title, body }) => `## ${title}\n\n${labels.add(body)}`);
  const quiet = entries.filter(({ isQuiet }) => isQuiet).map(({ title }) => `* ${title}\n`);
  return [...parts, ...(quiet.length > 0 ? [`## No user-facing changes\n\n${quiet.join("")}`] : [])].join("\n");
}
