import type { Colors } from "picocolors/types.js";
import { findingData } from "../findings/report/json.js";
import { printable } from "../text/phrasing.js";
import type { PackRelease } from "./pack-release.js";
import type { ReleasePlan } from "./plan.js";

/** A line for each pack: its old and new version, and why. */
export function planAsTable(packs: readonly PackRelease[], colors: Colors): string {
  const column = (key: "name" | "oldVersion" | "newVersion"): ((pack: PackRelease) => string) => {
    const width = Math.max(...packs.map((pack) => printable(pack[key]).length));
    return (pack) => printable(pack[key]).padEnd(width);
  };
  const [name, from, to] = [column("name"), column("oldVersion"), column("newVersion")];
  const lines = packs.map(
    (pack) =>
      `${colors.bold(name(pack))}  ${from(pack)} → ${colors.green(to(pack))}  ${colors.dim(printable(pack.reason))}\n`,
  );
  return lines.join("");
}

export function planAsJson({ packs, actions, resumed, warnings }: ReleasePlan, dryRun: boolean): string {
  const data = {
    packs,
    actions: actions.map(({ kind, path }) => ({ kind, path })),
    dryRun,
    resumed,
    findings: warnings.map(findingData),
  };
  return `${JSON.stringify(data, null, 2)}\n`;
}

/** Release notes for all packs together. Those with no notes share one list at the end. */
export function planAsMarkdown({ packs }: ReleasePlan): string {
  const title = ({ name, newVersion }: PackRelease): string => `${codeSpan(name)} ${newVersion}`;
  const quiet = packs.filter(({ notes }) => notes.length === 0).map((pack) => `* ${title(pack)}\n`);
  const parts = packs
    .filter(({ notes }) => notes.length > 0)
    .map((pack) => `## ${title(pack)}${pack.section.slice(pack.section.indexOf("\n"))}`);
  return [...parts, ...(quiet.length > 0 ? [`## No user-facing changes\n\n${quiet.join("")}`] : [])].join("\n");
}

function codeSpan(name: string): string {
  return `\`${printable(name).replaceAll("`", "'")}\``;
}
