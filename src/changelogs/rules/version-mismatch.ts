import valid from "semver/functions/valid.js";
import { faultOf, type Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { attempt, InputFault, type Location } from "../../text/input-fault.js";
import type { Workspace } from "../../workspace/workspace.js";
import { readVersionFiles, versionFilesGroup } from "../version-files.js";
import { unmatchedPatterns, type VersionGroup } from "../version-groups.js";

const pack = (dir: string, version: string) => ({ [`${dir}/qlpack.yml`]: `name: acme/${dir}\nversion: ${version}\n` });

interface Subject {
  readonly workspace: Workspace;
  readonly groups: readonly VersionGroup[];
}

export const versionMismatch: Rule<Subject> = {
  id: "version-mismatch",
  summary: "Packs in lockstep and version files all have the same version.",
  reason:
    "A pack whose version was not raised is not published, and a manual with an old version sends its readers to an " +
    "old release. The rule also reports a `release` setting that no longer matches anything. `qlpress release` " +
    "reports it when `--to` or `--bump` gives a lower version than the notes call for.",
  examples: [
    {
      title: "A pack that was left behind",
      files: { "qlpress.yml": "release:\n  lockstep: true\n", ...pack("lib", "1.4.5"), ...pack("src", "1.4.4") },
      finds: "warning",
    },
    {
      title: "An old version in the README",
      files: {
        "qlpress.yml": "release:\n  versionFiles:\n    - files: README.md\n      text: acme/src@{version}\n",
        "README.md": "Install acme/src@1.3.0.\n",
        ...pack("src", "1.4.5"),
      },
      finds: "warning",
    },
  ],
  check: (subject) => [...subject.groups.flatMap(packsBehind), ...filesBehind(subject), ...patternFaults(subject)],
};

export function patternFaults({ workspace, groups }: Subject): Fault[] {
  return unmatchedPatterns(
    workspace,
    groups.flatMap(({ packs }) => packs),
  ).map((fault) => faultOf(fault, "warning"));
}

function warning(where: Location, problem: string, version: string): Fault {
  return { ...where, severity: "warning", problem, cure: `Write ${version} here, or run "qlpress release".` };
}

function packsBehind({ packs, version: highest }: VersionGroup): Fault[] {
  const leader = packs.find(({ version }) => version === highest)?.name;
  return packs
    .filter(({ version }) => version !== highest && valid(version))
    .map(({ manifest, version }) => {
      const where = manifest.source.locate(manifest.valueSpan("version")?.start ?? 0);
      return warning(
        where,
        `The version is ${version}, but this pack is in lockstep with ${leader} ${highest}.`,
        highest,
      );
    });
}

function filesBehind({ workspace, groups }: Subject): Fault[] {
  const group = attempt(() => versionFilesGroup(workspace, groups));
  if (group instanceof InputFault) return [faultOf(group, "warning")];
  if (!group || !valid(group.version)) return [];
  const { version } = group;
  const { files, faults } = readVersionFiles(workspace, [version]);
  const behind = files.flatMap(({ source, spans }) =>
    spans.flatMap(({ start, end }) => {
      const written = source.text.slice(start, end);
      const problem = `The version is ${written} here, but the packs have ${version}.`;
      return written === version ? [] : warning(source.locate(start), problem, version);
    }),
  );
  return [...behind, ...faults.map((fault) => faultOf(fault, "warning"))];
}
