import type { Root } from "mdast";
import { sortFindings, type Finding } from "../../findings/finding.js";
import { readMetadata } from "../../queries/metadata.js";
import { count, printable } from "../../text/phrasing.js";
import { urlOfPath } from "../../text/url.js";
import type { Change } from "../../workspace/change.js";
import { resolveReference } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isRemote, replaceAddresses, splitAddress } from "../addresses.js";
import { affectedHelp, differs } from "../affected.js";
import type { Help, HelpContent } from "../help.js";
import { fenced } from "../markdown/escape.js";
import { heading } from "../mdast/references.js";
import { helpFor, isIncludeOnly, sibling } from "../paths.js";
import { composeComment, type PagePreview } from "./comment.js";
import { describeDifference } from "./difference.js";
import { isolatePage } from "./isolate.js";

const MOST_ERRORS_SHOWN = 20;

export interface PreviewOptions {
  readonly diff?: boolean;
  /** The address of the workspace on GitHub, ending in `/`. A comment has no folder for relative ones to start in. */
  readonly rootUrl?: string;
}

export interface Preview {
  readonly comment: string;
  readonly findings: Finding[];
}

/** The pull-request comment that shows each page which `change` affects. */
export function previewHelp(workspace: Workspace, change: Change, { diff, rootUrl }: PreviewOptions): Preview {
  const helps = affectedHelp(workspace, change).filter(
    (help) => !isIncludeOnly(help.path) && !onlyLogicChanged(workspace, change, help),
  );
  const pages = helps.map((help, index): PagePreview => {
    const { path, content, findings } = help;
    const parts = findings.length > 0 ? [errors(sortFindings(findings))] : [];
    if (content && diff) parts.push(describeDifference(change.before, path, content.markdown()));
    if (content) parts.push(rendering(help, content, `page-${index + 1}-`, rootUrl));
    return { path, markdown: parts.join("\n\n"), failed: findings.length > 0 };
  });
  const comment = composeComment([...pages, ...removedPages(workspace, change)]);
  return { comment, findings: sortFindings(helps.flatMap((help) => help.findings)) };
}

/** Whether all that changed is the part of the query below its metadata. */
function onlyLogicChanged(workspace: Workspace, change: Change, help: Help): boolean {
  const others = [...help.files, sibling(help.path, ".qhelp")].filter((file) => file !== help.query?.path);
  if (!help.query || others.some((file) => differs(workspace, change, file))) return false;
  return JSON.stringify(readMetadata(change.before, help.query.path)) === JSON.stringify(help.query);
}

function removedPages(workspace: Workspace, { deleted, before }: Change): PagePreview[] {
  return [...new Set(deleted.flatMap((path) => helpFor(before, path) ?? []))]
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
  isolatePage(tree, prefix);
  replaceAddresses(tree, (url) => {
    const image = help.images.get(url);
    if (!rootUrl || isRemote(url) || url === "" || url.startsWith("#")) return url;
    if (image) return `${rootUrl}${urlOfPath(image)}?raw=true`;
    const { path, suffix } = splitAddress(url);
    const target = path.startsWith("/") ? path.slice(1) : resolveReference(help.path, path);
    return target === undefined ? url : rootUrl + urlOfPath(target) + suffix;
  });
  // Writing Markdown help from its tree also closes any fence that its author left open.
  return content.write(tree);
}
