import path, { posix } from "node:path";
import { UsageError } from "../../findings/errors.js";
import type { Finding } from "../../findings/finding.js";
import { LIMITS } from "../../text/limits.js";
import { quote } from "../../text/phrasing.js";
import type { TextEdit } from "../../text/source-file.js";
import { urlOfPath } from "../../text/url.js";
import { configured } from "../../workspace/linter.js";
import { isWithin, toWorkspacePath } from "../../workspace/paths.js";
import { replaceFile } from "../../workspace/plan.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Guides, loadGuides } from "../guides.js";
import type { LinkTarget } from "../links/target.js";
import { pageTree } from "../page-tree.js";
import type { GuidePage } from "../page.js";
import { spanOf, walk } from "../../markup/rst/index.js";

export const GUIDE_FORMATS = ["markdown", "html"] as const;
const EXTENSIONS = { markdown: ".md", html: ".html" };

export interface RenderOptions {
  readonly format: (typeof GUIDE_FORMATS)[number];
  /** The absolute path of the folder to write to. Without one, the pages are returned as text. */
  readonly output?: string | undefined;
}

/** Renders the pages at or below some workspace paths, or all of them. A page with faults is rendered as far as it can be. */
export async function renderGuides(
  workspace: Workspace,
  paths: readonly string[],
  { format, output }: RenderOptions,
): Promise<{ text: string; findings: Finding[] }> {
  const guides = await loadGuides(workspace);
  if (!guides?.pages.length) {
    throw new UsageError(
      `There are no guides in ${guides?.folder ?? "docs"}. Add .rst or .md files there, or set "guides.folder" in qlpress.yml.`,
    );
  }
  const pages = choosePages(guides, paths);
  const nameOf = (page: GuidePage) => page.name + EXTENSIONS[format];
  const placeOf = output === undefined ? undefined : outputPlaces(workspace, guides, output);
  const places = pages.map((page) => placeOf?.(nameOf(page)));
  const write =
    format === "html" ? (await import("./html.js")).guideToHtml : (await import("./markdown.js")).guideToMarkdown;

  const assets = new Set<string>();
  const texts = pages.flatMap((page, index) => {
    const addressOf = (target: LinkTarget) => {
      if (target.kind === "file" && isWithin(target.path, guides.folder)) assets.add(target.path);
      return relativeAddress(page, target, EXTENSIONS[format]);
    };
    const tree = pageTree(page, addressOf, { keepComments: format === "markdown" });
    const text = format === page.format && page.tree.position ? relinked(page, workspace) : write(tree);
    const place = places[index];
    if (place === undefined) return [text];
    replaceFile(place, text);
    return [];
  });
  for (const asset of placeOf ? assets : []) {
    const place = placeOf?.(posix.relative(`/${guides.folder}`, `/${asset}`));
    if (place && place !== workspace.files.absolute(asset))
      replaceFile(place, workspace.files.bytes(asset, LIMITS.asset));
  }
  return {
    text: texts.join("\n"),
    findings: configured(
      workspace,
      pages.flatMap((page) => page.findings),
    ),
  };
}

function choosePages({ pages, folder }: Guides, paths: readonly string[]): readonly GuidePage[] {
  const idle = paths.find((each) => !pages.some((page) => isWithin(page.path, each)));
  if (idle !== undefined) {
    throw new UsageError(
      `${quote(idle)} neither is nor holds a page. Name .rst or .md files in ${folder} that are not excluded, nor included by others.`,
    );
  }
  return paths.length === 0 ? pages : pages.filter((page) => paths.some((each) => isWithin(page.path, each)));
}

/** Where files go. The user may choose any folder, but a link in the workspace must not choose one for them. */
function outputPlaces({ root, files }: Workspace, guides: Guides, output: string): (file: string) => string {
  return (file) => {
    const place = path.join(output, file);
    const inside = toWorkspacePath(root, place);
    if (inside !== undefined && inside.endsWith(".md") && isWithin(inside, guides.folder) && files.kind(inside)) {
      throw new UsageError(`Rendering there would overwrite the guide ${inside}. Choose another --output.`);
    }
    return inside === undefined ? place : files.absolute(inside);
  };
}

function relativeAddress(page: GuidePage, target: LinkTarget, extension: string): string {
  const relative = (from: string, to: string) => urlOfPath(posix.relative(posix.dirname(`/${from}`), `/${to}`)) || ".";
  if (target.kind !== "page") return relative(page.path, target.path) + (target.kind === "source" ? target.suffix : "");
  const fragment = target.anchor ? `#${target.anchor}` : "";
  return fragment && target.name === page.name ? fragment : relative(page.name, target.name + extension) + fragment;
}

/** A page that is Markdown already stays as it was written, but that its links follow other pages to their new names. */
function relinked(page: GuidePage, { files }: Workspace): string {
  const { text } = files.read(page.path, LIMITS.document);
  const edits: TextEdit[] = [];
  walk(page.tree, (node) => {
    const extension =
      "url" in node &&
      node.data?.linkTarget?.kind === "page" &&
      /\.(rst|rest|txt|markdown)(?=$|[?#])/.exec(node.url)?.[0];
    if (!extension) return;
    const { start, end } = spanOf(node);
    const from =
      node.type === "link"
        ? (node.children.at(-1)?.position?.end.offset ?? start.offset)
        : text.indexOf("]:", start.offset);
    const found = [...text.slice(from, end.offset).matchAll(/\.\w+(?=$|[?#)>\s])/g)].find(
      ([each]) => each === extension,
    );
    if (found) edits.push({ start: from + found.index, end: from + found.index + extension.length, text: ".md" });
  });
  return (
    edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text).join("") +
    text.slice(edits.at(-1)?.end ?? 0)
  );
}
