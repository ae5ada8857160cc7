import { posix } from "node:path";
import { toFinding, type Finding } from "../../findings/finding.js";
import { startOf } from "../../text/input-fault.js";
import type { Workspace } from "../../workspace/workspace.js";
import { SPHINX_CONFIG } from "../project/folder.js";
import type { Project } from "../project/project.js";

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

/** The files in the guides folder that a wrong letter case or extension keeps from being read as they were meant. */
export function misnamedFiles(project: Project): Finding[] {
  const { files, folder, settings } = project;
  const pages = new Set(project.candidates.map(({ path }) => path));
  const found = project.paths.flatMap((file) => {
    const [parent, name] = [posix.dirname(file), posix.basename(file)];
    const rename = (problem: string, to: string) => warning(file, problem, `Rename it to ${to}.`);
    if (MISSPELLED_CONFIG.test(name) && parent === folder && !files.entries(folder).includes(SPHINX_CONFIG))
      return rename(`Sphinx settings are read from ${SPHINX_CONFIG}, so ${name} is not read.`, SPHINX_CONFIG);

    const [extension, isMarkdown] = MISSPELLED_EXTENSION.exec(name) ?? [];
    if (extension && !pages.has(file) && !project.isIncludedFile(file)) {
      const problem = `A file that ends in ${extension} is not read as a guide.`;
      return rename(problem, name.slice(0, -extension.length) + (isMarkdown ? ".md" : ".rst"));
    }
    const within = posix.relative(`/${folder}`, `/${parent}`);
    if (!MISSPELLED_INDEX.test(name) || project.indexOf(within) || project.isIncludedFile(file)) return [];
    const problem = `The first page of a folder is index.rst or index.md, so ${name} is not used as one.`;
    return rename(problem, /\.(md|markdown|mdx)$/i.test(name) ? "index.md" : "index.rst");
  });

  const { rootDocument } = settings;
  if (rootDocument === undefined || project.named(rootDocument)) return found;
  const similar = project.candidates.find(({ name }) => name.toLowerCase() === rootDocument.toLowerCase());
  const problem = `The first page is set to "${rootDocument}", but no page has that name.`;
  const cure = similar ? `Did you mean "${similar.name}"?` : "Correct the name, or add the page.";
  return [
    ...found,
    { ...warning(posix.join(folder, SPHINX_CONFIG), problem, cure), line: settings.lineOf("root_doc", "master_doc") },
  ];
}

function warning(file: string, problem: string, cure: string): Finding {
  return toFinding("file-name", { ...startOf(file), severity: "warning", problem, cure });
}
