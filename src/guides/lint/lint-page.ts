import type { Root } from "mdast";
import type { Finding } from "../../findings/finding.js";
import { runRules } from "../../findings/rule.js";
import { americanEnglish } from "../../markup/spelling/american-english.js";
import { linkPage } from "../links/link-page.js";
import { type GuideDocument, readGuideFile } from "../project/document.js";
import type { Project } from "../project/project.js";
import { spanOf, walk } from "../../markup/rst/index.js";
import { SHARED_TEXTS } from "../project/settings.js";
import { guideDefaultRole } from "../rules/guide-default-role.js";
import { guideLinkText } from "../rules/guide-link-text.js";
import { guideOrphan } from "../rules/guide-orphan.js";
import { renderingFindings } from "../rules/rendering.js";
import { withSafeFixes } from "./safe-fixes.js";

/** An included file is checked as a part of each page that includes it, and the linter reports each finding once. */
export function lintPage(page: GuideDocument, project: Project): Finding[] {
  const linking = linkPage(project, page);
  const { tree, constraints, format } = page;
  const spelling = runRules([americanEnglish], {
    tree: format === "rst" ? withAltTexts(tree) : tree,
    sourceOf(node) {
      const { file } = spanOf(node);
      const isProse = node.type === "text" ? !node.data?.isBorrowed && !node.data?.isMeantAsCode : format !== "rst";
      return isProse && !SHARED_TEXTS.includes(file) ? readGuideFile(project, file) : undefined;
    },
    severity: "warning",
    allowedWords: project.workspace.config.allowedWords,
  });
  const style = withSafeFixes(
    [...runRules([guideLinkText, guideDefaultRole], linking), ...spelling],
    constraints,
    project,
  );
  return [...renderingFindings(linking), ...runRules([guideOrphan], linking), ...style];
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
