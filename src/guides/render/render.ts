import path, { posix } from "node:path";
import { UsageError } from "../../findings/errors.js";
import type { Finding } from "../../findings/finding.js";
import { unreadable } from "../../findings/unreadable-file.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { quote } from "../../text/phrasing.js";
import { urlOfPath } from "../../text/url.js";
import { configured } from "../../workspace/linter.js";
import { isWithin, toWorkspacePath } from "../../workspace/paths.js";
import { replaceFile } from "../../workspace/plan.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Guides, loadGuides } from "../guides.js";
import type { LinkTarget } from "../links/target.js";
import { misnamedFolder } from "../project/misnamed-files.js";
import { pageTree } from "../page-tree.js";
import type { GuidePage } from "../page.js";
import { copyMarkdown } from "./markdown-copy.js";

export const GUIDE_FORMATS = ["markdown", "html"] as const;
const EXTENSIONS = { markdown: ".md", html: ".html" };
/** The folder of the output for images and downloads from outside the guides folder. */
const OUTSIDE_FILES = "_files";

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
    const [misnamed] = guides ? guides.misnamedFiles() : misnamedFolder(workspace);
    const cure = misnamed
      ? `${misnamed.file}: ${misnamed.message}`
      : 'Add .rst or .md files there, or set "guides.folder" in qlpress.yml.';
    throw new UsageError(`There are no guides in ${guides?.folder ?? "docs"}. ${cure}`);
  }
  const pages = choosePages(guides, paths);
  const nameOf = (page: GuidePage) => page.name + EXTENSIONS[format];
  const placeOf = output === undefined ? undefined : outputPlaces(workspace, guides, output);
  const places = pages.map((page) => placeOf?.(nameOf(page)));
  const write =
    format === "html" ? (await import("./html.js")).guideToHtml : (await import("./markdown.js")).guideToMarkdown;

  const assets = new Set<string>();
  const copyOf = (file: string) =>
    isWithin(file, guides.folder) ? posix.relative(`/${guides.folder}`, `/${file}`) : `${OUTSIDE_FILES}/${file}`;
  const texts = pages.flatMap((page, index) => {
    const movedTo = (target: LinkTarget) =>
      placeOf && target.kind === "file" && !isWithin(target.path, guides.folder)
        ? relative(page.name, copyOf(target.path))
        : undefined;
    const addressOf = (target: LinkTarget) => {
      if (target.kind === "file") assets.add(target.path);
      return movedTo(target) ?? relativeAddress(page, target, EXTENSIONS[format]);
    };
    const tree = pageTree(page, addressOf, { keepComments: format === "markdown" });
    const isCopied = format === page.format && page.tree.position;
    const text = isCopied ? copyMarkdown(page, workspace.files.read(page.path, LIMITS.document), movedTo) : write(tree);
    const place = places[index];
    if (place === undefined) return [text];
    replaceFile(place, text);
    return [];
  });
  const findings = pages.flatMap((page) => page.findings);
  for (const asset of placeOf ? assets : []) {
    const place = placeOf?.(copyOf(asset));
    const bytes = attempt(() => workspace.files.bytes(asset, LIMITS.asset));
    if (bytes instanceof InputFault) findings.push(unreadable(bytes));
    else if (place && place !== workspace.files.absolute(asset)) replaceFile(place, bytes);
  }
  return { text: texts.join("\n"), findings: configured(workspace, findings) };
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
  if (target.kind !== "page") return relative(page.path, target.path) + (target.kind === "source" ? target.suffix : "");
  const fragment = target.anchor ? `#${target.anchor}` : "";
  return fragment && target.name === page.name ? fragment : relative(page.name, target.name + extension) + fragment;
}

function relative(from: string, to: string): string {
  return urlOfPath(posix.relative(posix.dirname(`/${from}`), `/${to}`)) || ".";
}
