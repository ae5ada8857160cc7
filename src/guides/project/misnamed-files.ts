import { posix } from "node:path";
import { toFinding, type Finding } from "../../findings/finding.js";
import type { RuleId } from "../../findings/rule-ids.js";
import { startOf } from "../../text/input-fault.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Candidate } from "./document.js";
import { SPHINX_CONFIG } from "./folder.js";
import type { Project } from "./project.js";

const PAGE = /\.(rst|md|markdown)$/i;
const MISSPELLED_EXTENSION = /\.(?:(mdown|mdwn|mkdn?|markdn|md\.txt)|rts|rest|restx|restructuredtext|rst\.txt)$/i;
const MISSPELLED_INDEX = /^index(\.(rst|md|markdown|mdx|txt))?$/i;
const MISSPELLED_CONFIG = /^conf\.py(\.txt)?$/i;

/** In a workspace without guides, a folder such as `Docs` that seems meant to hold them. */
export function misnamedFolder(workspace: Workspace): Finding[] {
  return workspace.files.entries(".").flatMap((folder) => {
    if (!/^(docs?|documentation)$/i.test(folder) || workspace.files.kind(folder) !== "directory") return [];
    const pages = workspace.list(folder).filter((file) => PAGE.test(file));
    const index = pages.find((file) => /^[^/]+\/(source\/)?index\.\w+$/i.test(file));
    // Many repositories keep a few loose documents in a folder with one of the other names.
    const file = index ?? (folder.toLowerCase() === "docs" ? pages[0] : undefined);
    if (file === undefined) return [];
    const problem = `Guides are read from the folder docs, so the pages in ${folder} are not checked or published.`;
    return warning(file, problem, `Rename the folder to docs, or set "guides.folder" to ${folder} in qlpress.yml.`);
  });
}

/** The files in the guides folder whose names keep them from being read as they were meant. */
export function misnamedFiles(project: Project): Finding[] {
  return [
    ...project.paths.flatMap((file) => misspelledName(file, project) ?? []),
    ...project.candidates.flatMap((page) => repeatedName(page, project) ?? []),
    ...unknownRoot(project),
  ];
}

function misspelledName(file: string, project: Project): Finding | undefined {
  const [parent, name] = [posix.dirname(file), posix.basename(file)];
  const rename = (problem: string, to: string) => warning(file, problem, `Rename it to ${to}.`);
  if (
    MISSPELLED_CONFIG.test(name) &&
    parent === project.folder &&
    !project.workspace.files.entries(parent).includes(SPHINX_CONFIG)
  )
    return rename(`Sphinx settings are read from ${SPHINX_CONFIG}, so ${name} is not read.`, SPHINX_CONFIG);
  if (project.isIncluded(file)) return undefined;

  const [extension, isMarkdown] = MISSPELLED_EXTENSION.exec(name) ?? [];
  if (extension && !project.summaries.has(file)) {
    const problem = `A file that ends in ${extension} is not read as a guide.`;
    return rename(problem, name.slice(0, -extension.length) + (isMarkdown ? ".md" : ".rst"));
  }
  if (!MISSPELLED_INDEX.test(name) || project.indexOf(posix.relative(`/${project.folder}`, `/${parent}`)))
    return undefined;
  const problem = `The first page of a folder is index.rst or index.md, so ${name} is not used as one.`;
  return rename(problem, /\.(md|markdown|mdx)$/i.test(name) ? "index.md" : "index.rst");
}

function repeatedName(page: Candidate, project: Project): Finding | undefined {
  const first = project.named(page.name);
  if (!first || first === page) return undefined;
  const problem = `${first.path} is the page "${page.name}", so this file is left out.`;
  return warning(page.path, problem, "Rename or remove one of the two.", "guide-link");
}

function unknownRoot(project: Project): Finding[] {
  const { rootDocument, lineOf } = project.settings;
  if (rootDocument === undefined || project.named(rootDocument)) return [];
  const similar = project.candidates.find(({ name }) => name.toLowerCase() === rootDocument.toLowerCase());
  const problem = `The first page is set to "${rootDocument}", but no page has that name.`;
  const cure = similar ? `Did you mean "${similar.name}"?` : "Correct the name, or add the page.";
  return [{ ...warning(project.configPath, problem, cure), line: lineOf("root_doc", "master_doc") }];
}

function warning(file: string, problem: string, cure: string, rule: RuleId = "file-name"): Finding {
  return toFinding(rule, { ...startOf(file), severity: "warning", problem, cure });
}
