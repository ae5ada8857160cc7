import { posix } from "node:path";
import type { Finding } from "../../findings/finding.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import type { Change } from "../../workspace/change.js";
import type { LintScope } from "../../workspace/linter.js";
import { foldersAbove } from "../../workspace/paths.js";
import type { Candidate, GuideDocument } from "../project/document.js";
import { filesBefore } from "../project/files.js";
import { SPHINX_CONFIG } from "../project/folder.js";
import { openProject, type Project } from "../project/project.js";
import { structuralFindings } from "./lint-page.js";

/** Past this many files or names, to check every page is quicker than to work out which. */
const MOST_NAMES = 100;

/** The faults in untouched files that were not there before the change. */
export async function brokenElsewhere(project: Project, scope: LintScope, change: Change): Promise<Finding[]> {
  const before = await openProject(filesBefore(change, project.files), project.folder);
  // The message is left out, since it can suggest a name or give a line of a file that did change.
  const keyOf = ({ file, line, column, rule }: Finding) => `${rule} ${line} ${column} ${file}`;
  return pagesAtRisk(project, before, change).flatMap((page) => {
    const findings = structuralFindings(page, project).filter(({ file }) => !scope.includes(file));
    const earlier = findings.length > 0 ? before.page(page.name) : undefined;
    const known = new Set(earlier && structuralFindings(earlier, before).map(keyOf));
    return findings.filter((finding) => !known.has(keyOf(finding)));
  });
}

/** A page is broken either through a name that it holds, of a file or a label, or by losing its place in a toctree. */
function pagesAtRisk(project: Project, before: Project, { changed, deleted }: Change): Candidate[] {
  const touched = new Set([...changed, ...deleted]);
  if (touched.size > MOST_NAMES || touched.has(posix.join(project.folder, SPHINX_CONFIG))) return project.pages();

  const holders = project.candidatesWith((file) => touched.has(file));
  const files = new Set([...touched, ...holders.map(({ path }) => path)]);
  const former = before.candidates.filter(({ path }) => files.has(path));
  const [now, then] = [holders.map((each) => project.document(each)), former.map((each) => before.document(each))];
  const differing = (partsOf: (document: GuideDocument) => Iterable<string>) => {
    const partsIn = (documents: GuideDocument[]) => new Set(documents.flatMap((each) => [...partsOf(each)]));
    const [one, other] = [partsIn(now), partsIn(then)];
    return [...one, ...other].filter((part) => one.has(part) !== other.has(part));
  };
  // A file that is no longer included has become a page, and the reverse.
  for (const file of differing(({ included }) => included)) files.add(file);
  // A label matters where it came, went, moved to another page, or lost its title.
  const labels = differing(({ path, labels }) =>
    Array.from(labels.values(), ({ name, title }) => `${name}\n${path} ${!title}`),
  );

  const names = [
    ...[...files].map((file) => posix.parse(file).name),
    // A Markdown link can name a folder.
    ...deleted.flatMap((file) => foldersOf(file, project)),
    ...labels.map((label) => label.slice(0, label.indexOf("\n"))),
  ];
  const words = [...new Set(names.map(longestWord))];
  if (words.length > MOST_NAMES) return project.pages();
  const atRisk = new Set(project.candidatesWith((file) => files.has(file) || holdsAny(file, words, project)));
  const mayBeLost =
    holders.some((each) => project.survey(each).hasToctree) || former.some((each) => before.survey(each).hasToctree);
  return project.candidates.filter(
    (each) => (atRisk.has(each) || (mayBeLost && !project.listing().names.has(each.name))) && project.isPage(each),
  );
}

/** The name of a deleted file's folder, and of each above it that went with it. */
function foldersOf(file: string, { files }: Project): string[] {
  return foldersAbove(file)
    .filter((folder, index) => index === 0 || !files.kind(folder))
    .map((folder) => posix.basename(folder));
}

/** The part of a name that stays as it is where the name is wrapped over lines, or encoded in an address. */
function longestWord(name: string): string {
  return (
    name
      .toLowerCase()
      .replace(/^term /, "")
      .match(/[\w.-]+/g) ?? []
  ).reduce((longest, word) => (word.length > longest.length ? word : longest), "");
}

function holdsAny(file: string, words: readonly string[], { files }: Project): boolean {
  const source = attempt(() => files.read(file));
  const text = source instanceof InputFault ? "" : source.text.toLowerCase();
  return words.some((word) => text.includes(word));
}
