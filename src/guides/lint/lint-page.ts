import type { Root } from "mdast";
import { toFinding, type Finding } from "../../findings/finding.js";
import { runRules } from "../../findings/rule.js";
import { americanEnglish } from "../../markup/spelling/american-english.js";
import { startOf } from "../../text/input-fault.js";
import type { Workspace } from "../../workspace/workspace.js";
import { linkPage } from "../links/link-page.js";
import type { Candidate } from "../project/document.js";
import type { Project } from "../project/project.js";
import { spanOf, walk } from "../../markup/rst/index.js";
import { SHARED_TEXTS } from "../project/settings.js";
import { guideDefaultRole } from "../rules/guide-default-role.js";
import { guideLinkText } from "../rules/guide-link-text.js";
import { guideOrphan } from "../rules/guide-orphan.js";
import { renderingFindings } from "../rules/rendering.js";
import { withSafeFixes } from "./safe-fixes.js";

export function lintCandidate(candidate: Candidate, project: Project, { config }: Workspace): Finding[] {
  const rival = project.named(candidate.name);
  if (rival && rival !== candidate) {
    const problem = `${rival.path} is the page "${candidate.name}", so this file is left out.`;
    const cure = "Rename or remove one of the two.";
    return [toFinding("guide-link", { ...startOf(candidate.path), severity: "warning", problem, cure })];
  }
  if (!project.isPage(candidate)) return [];
  const linking = linkPage(project, candidate);
  const { tree, constraints, format } = linking.page;
  const spelling = runRules([americanEnglish], {
    tree: format === "rst" ? withAltTexts(tree) : tree,
    sourceOf(node) {
      const { file } = spanOf(node);
      const isProse = node.type === "text" ? !node.data?.isBorrowed && !node.data?.isMeantAsCode : format !== "rst";
      return isProse && !SHARED_TEXTS.includes(file) ? project.files.read(file) : undefined;
    },
    severity: "warning",
    allowedWords: config.allowedWords,
  });
  const style = withSafeFixes(
    [...runRules([guideLinkText, guideDefaultRole], linking), ...spelling],
    constraints,
    project.files,
  );
  return [...structuralFindings(candidate, project), ...style];
}

/** The findings that a change to some other file can cause. */
export function structuralFindings(page: Candidate, project: Project): Finding[] {
  const linking = linkPage(project, page);
  return [...renderingFindings(linking), ...runRules([guideOrphan], linking)];
}

/** An image's position is that of its path, which a fix must not touch. So its alternative text is checked apart. */
function withAltTexts(tree: Root): Root {
  const children = [...tree.children];
  walk(tree, (node) => {
    const position = node.type === "image" && node.data?.altPosition;
    if (position) children.push({ type: "text", value: node.alt ?? "", position });
  });
  return { ...tree, children };
}
