import type { Finding } from "../findings/finding.js";
import type { Change } from "../workspace/change.js";
import { filesAtBase } from "./base-files.js";
import type { Help } from "./help.js";
import { loadHelp } from "./load.js";
import { helpFor, sibling, type HelpFiles } from "./paths.js";

/** Whether a change left a page and all that it draws on alone, apart from its query. */
export function onlyQueryTouched({ path, files }: Help, touched: ReadonlySet<string>): boolean {
  const query = sibling(path, ".ql");
  return ![...files, sibling(path, ".qhelp")].some((file) => file !== query && touched.has(file));
}

/** The findings of `helps` that a branch answers for: all in the files that count as changed, and the new ones elsewhere. */
export async function findingsOfChange(
  files: HelpFiles,
  change: Change,
  helps: readonly Help[],
  findingsOf: (files: HelpFiles, help: Help) => Finding[],
): Promise<Finding[]> {
  const base = filesAtBase(files, change);
  const touched = new Set([...change.changed, ...change.deleted]);
  const affected = new Set(helps.filter((help) => !onlyQueryTouched(help, touched)).map(({ path }) => path));
  const isChanged = ({ file }: Finding) => touched.has(file) || affected.has(file);

  async function blame(help: Help): Promise<Finding[]> {
    const findings = findingsOf(files, help);
    const oldPath = findings.every(isChanged) ? undefined : helpFor(base, help.path);
    if (!oldPath) return findings;
    const old = new Set(findingsOf(base, await loadHelp(base, oldPath)).map(identity));
    return findings.filter((finding) => isChanged(finding) || !old.has(identity(finding)));
  }
  return (await Promise.all(helps.map(blame))).flat();
}

function identity({ file, line, column, message }: Finding): string {
  return `${file}:${line}:${column} ${message}`;
}
