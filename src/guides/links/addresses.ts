import { posix } from "node:path";
import { isWithin, resolveReference } from "../../workspace/paths.js";
import type { Candidate } from "../project/document.js";
import { INDEX_NAMES, type Project } from "../project/project.js";
import { decoded, isExternal, pathsOfAddress, pathsOfFile, reportNotAFile } from "../project/references.js";
import { similarName, type Span } from "../../markup/rst/index.js";
import { similarFile } from "../project/similar-file.js";
import { findAnchor } from "./anchors.js";
import { type Linking, type LinkTarget, severityOfUnknown } from "./target.js";

/** Where and how an address was written. */
interface Use {
  readonly position: Span;
  readonly isImage: boolean;
  /** Whether it is a fault that the address leads nowhere. */
  readonly isChecked: boolean;
  readonly text?: string;
}

/** Fragments that a browser or GitHub gives a meaning, whatever the page holds. */
const HOST_FRAGMENT = /^(top$|readme$|L\d|user-content-|:~:)/;

/** Files that a link shows in the browser, and that are therefore published with the page. */
const VIEWABLE = /\.(png|jpe?g|gif|webp|avif|bmp|svg|pdf)$/i;

/** Resolves a relative address, which may be a path in the repository or a route of the site that is made from it. */
export function addressTarget(url: string, use: Use, linking: Linking): LinkTarget | undefined {
  // Braces belong to the templates of another site generator.
  if (!url || isExternal(url) || /[{}]/.test(url)) return undefined;
  const { project, page } = linking;
  const { files } = project.workspace;
  const [, encoded = "", suffix = ""] = /^([^?#]*)([^]*)$/.exec(url) ?? [];
  const written = decoded(encoded);
  const paths = pathsOfAddress(url, page.path, project.folder);

  const linked = use.isImage ? undefined : paths.map((path) => pageAt(path, project)).find(Boolean);
  if (linked) return pageTarget(linked, decoded(suffix.split("#")[1] ?? ""), use, linking);
  const [first] = paths;
  const path = paths.find((each) => files.kind(each) === "file" || (!use.isImage && files.kind(each) === "directory"));
  const isFile = use.isImage || (VIEWABLE.test(written) && (path === undefined || files.kind(path) === "file"));
  if (path !== undefined) return isFile ? { kind: "file", path } : { kind: "source", path, suffix };

  if (!use.isChecked) return undefined;
  const isSource = /\.(md|markdown|rst)$/i.test(written);
  if (first === undefined) {
    // A link that climbs out of the workspace, such as "../../issues", is one of the site that hosts the repository.
    if (use.isImage || isSource) reportNotAFile(written, first, use.position, page, files);
    return undefined;
  }
  const isRoute = !isSource && ((written.startsWith("/") && !use.isImage) || !/\.[a-z]\w*$/i.test(written));
  // A theme or a plugin can supply images and other files, but a link to a page's source means just that.
  const isSure = isSource || !(isRoute || project.settings.isExtended);
  const problem = isRoute ? `"${written}" leads to no page or file of the workspace.` : `There is no file ${first}.`;
  const fault = page.faults.report("reference", use.position, problem, "Correct the path, or add the file.", {
    severity: isSure ? "error" : "warning",
    suggest: () => suggestedAddress(written, first, linking),
  });
  page.missingFiles.set(fault, first);
  return undefined;
}

/** The image or download that reStructuredText names. */
export function fileTarget(
  written: string,
  position: Span,
  { project, page }: Linking,
): { kind: "file"; path: string } | undefined {
  const { files } = project.workspace;
  const paths = pathsOfFile(written, page.path, project.folder);
  const path = paths.find((each) => files.kind(each) === "file");
  return path === undefined
    ? void reportNotAFile(written, paths.at(-1), position, page, files)
    : { kind: "file", path };
}

/** The address of a file with nearly the missing one's path, or with that path counted from the workspace root. */
function suggestedAddress(written: string, missing: string, { project, page }: Linking): string | undefined {
  const fromPage = (file: string) => posix.relative(posix.dirname(`/${page.path}`), `/${file}`);
  const { files } = project.workspace;
  const fromRoot = resolveReference(".", written);
  const file = similarFile(missing, files) ?? (fromRoot && files.kind(fromRoot) && fromRoot);
  return file ? fromPage(file) : similarName(written, project.paths.map(fromPage));
}

/** The page that a path means: as its source, as its rendering, without an extension, or as its folder. */
function pageAt(path: string, project: Project): Candidate | undefined {
  if (!isWithin(path, project.folder)) return undefined;
  const within = posix.relative(`/${project.folder}`, `/${path}`);
  const stem = within.replace(/\.\w+$/, "");
  const page = project.page(stem);
  if (page && (page.path === path || /\.html?$/.test(path))) return page;
  return [within, ...INDEX_NAMES.map((name) => posix.join(within, name))]
    .map((name) => project.page(name))
    .find(Boolean);
}

function pageTarget(
  linked: Candidate,
  fragment: string,
  use: Use,
  { project, page, titledLinks }: Linking,
): LinkTarget {
  const summary = project.summary(linked);
  const anchor = fragment ? findAnchor(summary, fragment) : undefined;
  const title = fragment ? anchor?.title : summary.title;
  if (title && use.text) titledLinks.push({ text: use.text, title, position: use.position });
  if (fragment && !anchor && use.isChecked && !HOST_FRAGMENT.test(fragment)) {
    const problem = `${linked.path} has no heading or anchor "#${fragment}".`;
    const severity = severityOfUnknown(project);
    page.faults.report("reference", use.position, problem, "Correct it, or link to the page as a whole.", { severity });
  }
  return { kind: "page", name: linked.name, anchor: anchor?.id };
}
