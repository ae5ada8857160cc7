import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { sortFindings, type Finding } from "../../findings/finding.js";
import { toMarkdown } from "../../markup/markdown/index.js";
import { count, printable } from "../../text/phrasing.js";
import { urlOfPath } from "../../text/url.js";
import type { Change } from "../../workspace/change.js";
import type { Workspace } from "../../workspace/workspace.js";
import { affectedHelp } from "../affected.js";
import { filesAtBase } from "../base-files.js";
import { onlyQueryTouched } from "../blame.js";
import type { Help, HelpContent } from "../help.js";
import { throughLinks } from "../links.js";
import { writeMarkdown } from "../markdown/blocks.js";
import { fenced } from "../markdown/escape.js";
import { heading } from "../mdast/references.js";
import { queryBeside } from "../metadata.js";
import { helpFor, isIncludeOnly, isMarkdown, type HelpFiles } from "../paths.js";
import { composeComment, type PagePreview } from "./comment.js";
import { confinePage } from "./defuse.js";
import { describeDifference } from "./difference.js";

const MOST_ERRORS_SHOWN = 20;
const ALERT = /^\[!(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION)\](?=\n|$)/i;

export interface PreviewOptions {
  readonly diff?: boolean;
  /** The address of the workspace on GitHub, ending in `/`. A comment has no folder for relative ones to start in. */
  readonly rootUrl?: string;
}

export interface Preview {
  readonly comment: string;
  readonly findings: Finding[];
}

/** The pull-request comment that shows each page which `branch` affects. */
export async function previewHelp(
  workspace: Workspace,
  branch: Change,
  { diff, rootUrl }: PreviewOptions,
): Promise<Preview> {
  const change = await throughLinks(workspace, branch);
  const base = filesAtBase(workspace.files, change);
  const touched = new Set([...change.changed, ...change.deleted]);
  const helps = (await affectedHelp(workspace, change)).filter(
    (help) => !isIncludeOnly(help.path) && !onlyLogicChanged(help, touched, base),
  );
  const pages = helps.map((help, index): PagePreview => {
    const { path, content, findings } = help;
    const parts = findings.length > 0 ? [errors(sortFindings(findings))] : [];
    if (content && diff) parts.push(describeDifference(base, path, content.markdown()));
    if (content) parts.push(rendering(help, content, `page-${index + 1}-`, rootUrl));
    return { path, markdown: parts.join("\n\n"), failed: findings.length > 0 };
  });
  const comment = composeComment([...pages, ...removedPages(workspace, change, base)]);
  return { comment, findings: sortFindings(helps.flatMap((help) => help.findings)) };
}

/** Whether all that changed is the part of the query below its metadata. */
function onlyLogicChanged(help: Help, touched: ReadonlySet<string>, base: HelpFiles): boolean {
  if (!help.query || !onlyQueryTouched(help, touched)) return false;
  return JSON.stringify(queryBeside(base, help.path)) === JSON.stringify(help.query);
}

function removedPages(workspace: Workspace, { deleted }: Change, base: HelpFiles): PagePreview[] {
  return [...new Set(deleted.flatMap((path) => helpFor(base, path) ?? []))]
    .filter((path) => !isIncludeOnly(path) && !helpFor(workspace.files, path) && !workspace.skips(path))
    .map((path) => ({ path, markdown: "This page was removed or renamed.", failed: false }));
}

function errors(findings: readonly Finding[]): string {
  const lines = findings.map(({ file, line, column, message }) => `${printable(file)}:${line}:${column}: ${message}`);
  const shown = fenced(lines.slice(0, MOST_ERRORS_SHOWN).join("\n"), "text");
  const part = lines.length > MOST_ERRORS_SHOWN ? `, of which these are the first ${MOST_ERRORS_SHOWN}` : "";
  return `**This page has ${count(lines.length, "error")}${part}:**\n\n${shown}`;
}

function rendering(help: Help, content: HelpContent, prefix: string, rootUrl: string | undefined): string {
  const tree: Root = { type: "root", children: [heading(1, help.title), ...content.body().children] };
  confinePage(tree, prefix);
  visit(tree, (node) => {
    if (node.type !== "image" && node.type !== "definition") return;
    const image = help.images.get(node.url);
    if (image && rootUrl) node.url = `${rootUrl}${urlOfPath(image)}?raw=true`;
  });
  // Writing Markdown help afresh also closes any fence that its author left open.
  return isMarkdown(help.path) ? toMarkdown(withAlerts(tree)) : writeMarkdown(tree.children);
}

/** To remark, the marker of one of GitHub's alerts is text, whose bracket it would escape. */
function withAlerts(tree: Root): Root {
  visit(tree, "blockquote", ({ children: [lead] }) => {
    if (lead?.type !== "paragraph" || lead.children[0]?.type !== "text") return;
    const { value } = lead.children[0];
    const [marker] = ALERT.exec(value) ?? [];
    if (!marker) return;
    lead.children.splice(0, 1, { type: "html", value: marker }, { type: "text", value: value.slice(marker.length) });
  });
  return tree;
}
