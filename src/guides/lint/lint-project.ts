import type { Finding } from "../../findings/finding.js";
import type { Change } from "../../workspace/change.js";
import type { LintScope } from "../../workspace/linter.js";
import { isWithin } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Candidate } from "../project/document.js";
import { usualFolder } from "../project/folder.js";
import { loadProject, openProject } from "../project/load.js";
import type { Project } from "../project/project.js";
import { misnamedFiles, misnamedFolder } from "../project/misnamed-files.js";

const ROOT_SETTINGS = /^(?:\.[^/]*|[^/]*\.(?:ya?ml|json))$/i;

/** The findings in the scope's files, and in `check` also those that the change causes in other files. */
export async function lintProject(workspace: Workspace, scope: LintScope): Promise<Finding[]> {
  const project = await workspace.cached(loadProject);
  const isInScope = ({ file }: Finding) => scope.includes(file);
  if (!project) return misnamedFolder(workspace).filter(isInScope);
  if (scope.change && !reaches(scope.change, project)) return [];

  const before = scope.change && (await projectBefore(project, scope.change));
  const isAffected = (page: Candidate) => {
    const earlier = before?.page(page.name);
    return before !== undefined && (!earlier || before.stateOf(earlier) !== project.stateOf(page));
  };
  // The markup in conf.py is a part of every page.
  const isInAll = scope.includes(project.configPath);
  const pages = project.pages.filter((page) => isInAll || project.isMadeOf(page, scope.includes) || isAffected(page));
  const found = await lintPages(project, pages);
  const own = [...found.values()].flat().filter(isInScope);
  if (!before) return own;

  const suspects = [...found].flatMap(([name, findings]) =>
    findings.every(isInScope) ? [] : (before.page(name) ?? []),
  );
  const earlier = await lintPages(before, suspects);
  // The message is left out, since it can suggest a name or give a line of a file that did change.
  const keyOf = ({ file, line, column, rule, severity }: Finding) => `${rule} ${severity} ${line} ${column} ${file}`;
  const caused = [...found].flatMap(([name, findings]) => {
    const known = new Set(earlier.get(name)?.map(keyOf));
    return findings.filter((finding) => !isInScope(finding) && !known.has(keyOf(finding)));
  });
  return [...own, ...caused];
}

/** The findings by the name of their page, and under "" those about the names of files. */
async function lintPages(project: Project, pages: readonly Candidate[]): Promise<Map<string, Finding[]>> {
  const found = new Map([["", misnamedFiles(project)]]);
  if (pages.length === 0) return found;
  const [{ lintPage }, read] = await Promise.all([import("./lint-page.js"), project.reader()]);
  for (const page of pages) found.set(page.name, lintPage(read(page), project));
  return found;
}

/** Whether a change touches the guides, the settings at the root, or a file that some page reads or links to. */
function reaches({ changed, deleted, before }: Change, { folder, summaries, workspace: { files } }: Project): boolean {
  const tops = ["docs", folder.split("/")[0] ?? folder];
  if ([...changed, ...deleted].some((file) => ROOT_SETTINGS.test(file) || tops.some((top) => isWithin(file, top))))
    return true;
  return [...summaries.values()].some(
    ({ inputs, linkedPaths }) =>
      inputs.some(([path]) => files.contentId(path) !== before.contentId(path)) ||
      linkedPaths.some((path) => files.kind(path) !== before.kind(path)),
  );
}

async function projectBefore(project: Project, change: Change): Promise<Project> {
  const usual = project.workspace.config.guides ? undefined : usualFolder(change.before);
  return openProject(await change.openBase(), usual ?? project.folder, project);
}
