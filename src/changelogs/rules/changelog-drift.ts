import SemVer from "semver/classes/semver.js";
import valid from "semver/functions/valid.js";
import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { InputFault, startOf, type Location } from "../../text/input-fault.js";
import { count } from "../../text/phrasing.js";
import { findDrift, firstDifference } from "../drift.js";
import { RECORD_KEY, type History } from "../history.js";

const section = (text: string): string => `## 1.2.0\n\n### New Queries\n\n* ${text}\n`;
const MANIFEST = { "java/ql/src/qlpack.yml": "name: acme/java-queries\nversion: 1.2.1-dev\n" };
const CHANGELOG = { "java/ql/src/CHANGELOG.md": section("Added `java/zipslip`.") };

interface Subject {
  readonly history: History;
  /** Whether drift in this version's text is to be reported. */
  readonly includes: (version: string) => boolean;
}

export const changelogDrift: Rule<Subject> = {
  id: "changelog-drift",
  summary: "A changelog agrees with its archive, its release record and its manifest.",
  reason:
    "The CodeQL CLI rebuilds `CHANGELOG.md` from `change-notes/released/`, which undoes a correction that was " +
    "made only in the changelog. White space does not count, and a pack with no archive does not need one. " +
    "`qlpress changelog sync` copies one side to the other.",
  examples: [
    {
      title: "A correction made on one side",
      files: { ...CHANGELOG, "java/ql/src/change-notes/released/1.2.0.md": section("Added `java/zip-slip`.") },
      beside: MANIFEST,
      finds: "warning",
    },
    {
      title: "A record that is behind the changelog",
      files: { ...CHANGELOG, "java/ql/src/codeql-pack.release.yml": "---\nlastReleaseVersion: 1.1.4\n" },
      beside: MANIFEST,
      finds: "warning",
    },
  ],
  check: (subject) => [...textFaults(subject), ...versionFaults(subject.history)],
};

const sync = (side: string): string => `"qlpress changelog sync --from ${side}"`;

function warning(where: Location, problem: string, cure: string): Fault {
  return { ...where, severity: "warning", problem, cure };
}

function* textFaults({ history, includes }: Subject): Iterable<Fault> {
  const changelog = history.changelog?.source;
  const drifts = history.archived.length > 0 ? findDrift(history, includes) : [];
  for (const { version, section, archive } of drifts) {
    if (!changelog || !section || !archive) continue;
    const where = changelog.locate(section.start + (firstDifference(section.text, archive.text) ?? 0));
    const cure = `Run ${sync("changelog")} to keep this text, or ${sync("archive")} to keep the archive's.`;
    yield warning(where, `Section ${version} differs here from ${archive.path}.`, cure);
  }

  const unarchived = drifts.flatMap(({ section, archive }) => (section && !archive ? [section] : []));
  if (changelog && unarchived[0]) {
    const problem = `The archive is missing section ${andMore(unarchived)}.`;
    yield warning(changelog.locate(unarchived[0].start), problem, `Run ${sync("changelog")}.`);
  }
  const unlisted = drifts.filter(({ section }) => !section);
  if (unlisted[0]) {
    const problem = `${history.changelogPath} is missing section ${andMore(unlisted)}.`;
    yield warning(startOf(history.archivePath(unlisted[0].version)), problem, `Run ${sync("archive")}.`);
  }
}

function andMore([first, ...rest]: readonly { version: string }[]): string {
  return `${first?.version}${rest.length > 0 ? ` and ${count(rest.length, "other")}` : ""}`;
}

function* versionFaults({ pack: { manifest, version }, record, changelog, archived }: History): Iterable<Fault> {
  const newest = changelog?.newest?.version;
  // An archived section that is missing from the changelog is already reported.
  const isOnlyArchived = (each: string): boolean => archived.includes(each) && !changelog?.find(each);
  if (record && newest && newest !== record.version && !isOnlyArchived(record.version)) {
    const where = record.source.locate(record.valueSpan(RECORD_KEY)?.start ?? 0);
    const problem = `The last release is ${record.version} here, but the changelog's newest section is ${newest}.`;
    yield warning(where, problem, "Correct whichever is wrong, since the next version follows from this record.");
    return;
  }
  const last = record?.version ?? newest;
  if (manifest instanceof InputFault || !version || !valid(version) || !last || !valid(last)) return;
  const current = new SemVer(version);
  if (current.prerelease.length > 0 ? current.compare(last) >= 0 : current.compare(last) === 0) return;
  const where = manifest.source.locate(manifest.valueSpan("version")?.start ?? 0);
  const cure = `Make it ${last}, or a prerelease of a later version, such as ${new SemVer(last).inc("patch").version}-dev.`;
  yield warning(where, `The version is ${version}, but the last release was ${last}.`, cure);
}
