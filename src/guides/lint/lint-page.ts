import type { Nodes, Root } from "mdast";
import { toFinding, type Finding } from "../../findings/finding.js";
import { runRules } from "../../findings/rule.js";
import { americanEnglish } from "../../markup/spelling/american-english.js";
import type { Workspace } from "../../workspace/workspace.js";
import { linkPage } from "../links/link-page.js";
import { type Candidate, type GuideDocument, startOfFile } from "../project/document.js";
import type { Project } from "../project/project.js";
import { isElement, spanOf, walk } from "../../markup/rst/index.js";
import { faultAt } from "../rules/faults.js";
import { guideDefaultRole } from "../rules/guide-default-role.js";
import { guideLinkText } from "../rules/guide-link-text.js";
import { guideOrphan } from "../rules/guide-orphan.js";
import { renderingFindings } from "../rules/rendering.js";
import { withSafeFixes } from "./safe-fixes.js";

export function lintCandidate(candidate: Candidate, project: Project, { config }: Workspace): Finding[] {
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
  const { tree, constraints, format } = linking.page;
  const meantAsCode = inSingleBackticks(linking.page);
  const spelling = runRules([americanEnglish], {
    tree: format === "rst" ? withAltTexts(tree) : tree,
    sourceOf(node) {
      if (meantAsCode.has(node) || (node.type === "image" && format === "rst")) return undefined;
      const { file } = spanOf(node);
      return (node.type === "text" && node.data?.isBorrowed) || file === project.settings.shared?.path
        ? undefined
        : project.files.read(file);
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

/** Such text is meant as code, so its spelling is no second fault, and a fix must not change it. */
function inSingleBackticks({ tree, problems }: GuideDocument): Set<Nodes> {
  const places = new Set(problems.filter(({ kind }) => kind === "default-role").map(({ position }) => position));
  const texts = new Set<Nodes>();
  if (places.size > 0)
    walk(
      tree,
      (node) => isElement(node, "cite") && places.has(spanOf(node)) && node.children.forEach((text) => texts.add(text)),
    );
  return texts;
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
