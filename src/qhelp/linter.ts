import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/american-english.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { affectedHelp } from "./affected.js";
import type { Help } from "./help.js";
import { loadHelp } from "./load.js";
import { helpFor, pagesAmong, sibling } from "./paths.js";
import { queriesToCompare } from "./queries.js";
import { pageWarnings } from "./rules/page-warnings.js";
import { qhelpDuplicateId } from "./rules/qhelp-duplicate-id.js";
import { qhelpMetadata } from "./rules/qhelp-metadata.js";
import { qhelpOrphan } from "./rules/qhelp-orphan.js";
import { qhelpSource } from "./rules/qhelp-source.js";
import { qhelpSyntax } from "./rules/qhelp-syntax.js";

export const QHELP_RULES = [qhelpSyntax, qhelpSource, qhelpOrphan, qhelpMetadata, qhelpDuplicateId];

export const qhelpLinter: Linter = {
  rules: [...QHELP_RULES, americanEnglish],
  async lint(workspace, scope) {
    const [helps, queries] = await Promise.all([helpInScope(workspace, scope), queriesToCompare(workspace, scope)]);
    const findings = helps.flatMap((help) => [
      ...help.findings,
      ...pageWarnings(workspace.files, help),
      ...spelling(workspace, help),
    ]);
    const affected = new Set(helps.flatMap(({ path }) => [path, sibling(path, ".ql")]));
    // A fault that an untouched include has always had is not the doing of a branch that includes it.
    const own = scope.change ? findings.filter(({ file }) => affected.has(file)) : findings;
    return [...own, ...runRules([qhelpDuplicateId], { queries, inScope: (path) => scope.includes(path) })];
  },
};

function helpInScope(workspace: Workspace, scope: LintScope): Promise<Help[]> {
  const { files } = workspace;
  if (scope.change) return affectedHelp(workspace, scope.change);
  // A repository has thousands of other Markdown files, and its listing tells which have a query.
  const named = scope.whole
    ? [...pagesAmong(scope.files()), ...scope.files().filter((path) => path.endsWith(".qhelp"))]
    : scope.files();
  const paths = named.flatMap((path) => helpFor(files, path) ?? []);
  return Promise.all(Array.from(new Set(paths), (path) => loadHelp(files, path)));
}

function spelling({ config: { allowedWords } }: Workspace, { prose }: Help): Finding[] {
  if (!prose) return [];
  const { file, tree } = prose();
  return runRules([americanEnglish], { tree, sourceOf: () => file, severity: "warning", allowedWords });
}
