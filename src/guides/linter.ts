import { posix } from "node:path";
import { toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/american-english.js";
import type { Change } from "../workspace/change.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import { isWithin } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { linkPage } from "./links/link-page.js";
import { currentProject } from "./project/current.js";
import { type Candidate, startOfFile } from "./project/document.js";
import { filesBefore } from "./project/files.js";
import { openProject, type Project } from "./project/project.js";
import { spanOf } from "./rst/index.js";
import { faultAt } from "./rules/faults.js";
import { guideDefaultRole } from "./rules/guide-default-role.js";
import { guideLinkText } from "./rules/guide-link-text.js";
import { guideOrphan } from "./rules/guide-orphan.js";
import { RENDERING_RULES, renderingFindings } from "./rules/rendering.js";
import { withSafeFixes } from "./rules/safe-fixes.js";

const STYLE_RULES = [guideLinkText, guideDefaultRole];
export const GUIDE_RULES = [...RENDERING_RULES, ...STYLE_RULES, guideOrphan];

export const guidesLinter: Linter = {
  rules: [...GUIDE_RULES, americanEnglish],
  async lint(workspace, scope) {
    const project = await workspace.cached(currentProject);
    if (!project) return [];
    const own = project
      .candidatesWith((file) => scope.includes(file))
      .flatMap((candidate) => lintCandidate(candidate, project, workspace));
    const broken =
      scope.change && mayBreakOthers(scope.change, project) ? await brokenElsewhere(project, scope, scope.change) : [];
    return [...own.filter(({ file }) => scope.includes(file)), ...broken];
  },
};

function lintCandidate(candidate: Candidate, project: Project, { config }: Workspace): Finding[] {
  const rival = project.named(candidate.name);
  if (rival && rival !== candidate) {
    const problem = `${rival.path} is the page "${candidate.name}", so this file is left out.`;
    return [
      toFinding(
        "guide-link",
        faultAt(startOfFile(candidate.path), "warning", problem, "Rename or remove one of the two."),
      ),
    ];
  }
  if (!project.isPage(candidate)) return [];
  const linking = linkPage(project, candidate);
  const { tree, constraints } = linking.page;
  const spelling = runRules([americanEnglish], {
    tree,
    sourceOf(node) {
      const { file } = spanOf(node);
      return (node.type === "text" && node.data?.isBorrowed) || file === project.settings.shared?.path
        ? undefined
        : project.files.read(file);
    },
    severity: "warning",
    allowedWords: config.allowedWords,
  });
  const style = withSafeFixes([...runRules(STYLE_RULES, linking), ...spelling], constraints, project.files);
  return [...structuralFindings(candidate, project), ...style];
}

/** The findings that a change to some other file can cause. */
function structuralFindings(page: Candidate, project: Project): Finding[] {
  const linking = linkPage(project, page);
  return [...renderingFindings(linking), ...runRules([guideOrphan], linking)];
}

/** Most changes are to code that no guide names, and then no page needs parsing. */
function mayBreakOthers({ changed, deleted }: Change, project: Project): boolean {
  const touched = [...changed, ...deleted];
  if (touched.some((file) => isWithin(file, project.folder))) return true;
  const references = project.candidates.map((candidate) => project.survey(candidate).fileReferences).join("\n");
  const goneFolders = deleted.map((file) => posix.dirname(file)).filter((folder) => !project.files.kind(folder));
  const names = new Set([
    ...touched.map((file) => posix.basename(file)),
    ...goneFolders.flatMap((folder) => folder.split("/")),
  ]);
  return [...names].some((name) => references.includes(name) || references.includes(encodeURI(name)));
}

/** The faults in untouched files that were not there before the change. */
async function brokenElsewhere(project: Project, scope: LintScope, change: Change): Promise<Finding[]> {
  const elsewhere = project
    .pages()
    .map((page) => ({ page, findings: structuralFindings(page, project).filter(({ file }) => !scope.includes(file)) }))
    .filter(({ findings }) => findings.length > 0);
  if (elsewhere.length === 0) return [];

  const before = await openProject(filesBefore(change, project.files), project.folder);
  // The message is left out, since it can suggest a name or give a line of a file that did change.
  const keyOf = ({ file, line, column, rule }: Finding) => `${rule} ${line} ${column} ${file}`;
  return elsewhere.flatMap(({ page, findings }) => {
    const earlier = before.page(page.name);
    const known = new Set(earlier && structuralFindings(earlier, before).map(keyOf));
    return findings.filter((finding) => !known.has(keyOf(finding)));
  });
}
