import { posix } from "node:path";
import { isSharedNote } from "../../notes/paths.js";
import { foldersAbove } from "../../workspace/paths.js";
import type { Candidate, GuideFolder } from "./document.js";
import { SPHINX_CONFIG } from "./folder.js";

const MARKDOWN_SUFFIXES = [".md", ".markdown"];

/** Hidden files, the output of a build, and the templates and page parts of site generators. */
const GENERATOR_FILE = /(^|\/)(\.|_(build|site|templates|layouts|includes)\/|_(sidebar|navbar|footer|coverpage)\.md$)/i;
/** Forms to fill in: those for pull requests and issues, and those to copy for a new page. */
const TEMPLATE =
  /(^|\/)((pull[-_]request|merge[-_]request|issue|discussion)[-_]templates?[./]|(_|0+-|adr-)template\.)/i;
const NAMED_TEMPLATE = /(^|[/_])TEMPLATE\.\w+$/;
/** Files that GitHub or a coding agent looks for in the `docs` folder. They are about the repository itself. */
const REPOSITORY_FILE =
  /^(AGENTS|CLAUDE|GEMINI|CODE[-_]OF[-_]CONDUCT|code_of_conduct|FUNDING|GOVERNANCE|LICEN[CS]E|NOTICE|SECURITY|SUPPORT)$/;

/** The files of the guides folder that the guides can be made of. */
export function listPaths({ workspace, folder, settings }: GuideFolder): string[] {
  const all = workspace.list(folder).filter((path) => !isSharedNote(workspace, path));
  // A Sphinx project in a subfolder has its own root and settings, and would be misread with these.
  const configs = all.filter((path) => posix.basename(path) === SPHINX_CONFIG).map((path) => posix.dirname(path));
  const otherProjects = new Set(configs.includes(folder) ? [] : configs);
  return all.filter((path) => {
    const within = pathWithin(path, folder);
    if ([GENERATOR_FILE, TEMPLATE, NAMED_TEMPLATE].some((pattern) => pattern.test(within))) return false;
    return !settings.excludes(within) && !foldersAbove(path).some((above) => otherProjects.has(above));
  });
}

export function toCandidate(path: string, { folder, settings }: GuideFolder): Candidate | undefined {
  const suffix = [...settings.suffixes, ...MARKDOWN_SUFFIXES].find((each) => path.toLowerCase().endsWith(each));
  if (!suffix) return undefined;
  const format = MARKDOWN_SUFFIXES.includes(suffix) ? "markdown" : "rst";
  return { name: pathWithin(path, folder).slice(0, -suffix.length), path, format };
}

/** Whether a file is a guide only if the other guides lead to it. */
export function isRepositoryFile({ name }: Candidate): boolean {
  return REPOSITORY_FILE.test(name) || /\/(AGENTS|CLAUDE|GEMINI)$/.test(name);
}

function pathWithin(path: string, folder: string): string {
  return folder === "." ? path : path.slice(folder.length + 1);
}
