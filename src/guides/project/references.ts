import { posix } from "node:path";
import type { Span } from "../../markup/rst/index.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { resolveReference } from "../../workspace/paths.js";
import type { GuideDocument } from "./document.js";
import { similarFile } from "./similar-file.js";

/** What Sphinx tries for `name.*`, best first. */
const IMAGE_SUFFIXES = ["svg", "png", "gif", "jpg", "jpeg"];

/** Whether an address names its own scheme or host. */
export function isExternal(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/**
 * The workspace path that a page means by a reference, as Sphinx has it: counted from the page even where an included
 * file wrote it, and from the guides folder if it starts with a slash. Undefined if that is outside the workspace.
 */
export function pathFrom(page: string, reference: string, folder: string): string | undefined {
  return reference.startsWith("/")
    ? resolveReference(posix.join(folder, "index"), `.${reference}`)
    : resolveReference(page, reference);
}

/** The paths that an image or a download in reStructuredText could mean, best first. The last is the one as written. */
export function pathsOfFile(reference: string, page: string, folder: string): string[] {
  const path = isExternal(reference) ? undefined : pathFrom(page, reference, folder);
  const choices = path?.endsWith(".*") ? IMAGE_SUFFIXES.map((suffix) => path.slice(0, -1) + suffix) : [];
  return path === undefined ? [] : [...choices, path];
}

/**
 * The paths that an address could mean. A leading slash means the guides folder to a site generator, its public folder
 * for an image, and the root to GitHub.
 */
export function pathsOfAddress(url: string, page: string, folder: string): string[] {
  const written = decoded(url.replace(/[?#][^]*/, ""));
  if (isExternal(url)) return [];
  if (!written.startsWith("/")) return [written ? (resolveReference(page, written) ?? []) : page].flat();
  return [folder, posix.join(folder, "public"), "."].flatMap((base) => pathFrom(page, written, base) ?? []);
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Reports why `path`, which the page names as `reference`, is not a file. */
export function reportNotAFile(
  reference: string,
  path: string | undefined,
  position: Span,
  { faults, missingFiles }: GuideDocument,
  files: WorkspaceFiles,
): void {
  const report = (problem: string, cure: string) => faults.report("reference", position, problem, cure);
  if (path === undefined || files.kind(path) === "other") {
    report(
      `"${reference}" leads outside the workspace, and qlpress reads nothing there.`,
      "Put the file itself in the workspace.",
    );
  } else if (files.kind(path) === "directory") {
    report(`${path} is a folder, not a file.`, "Name a file in it.");
  } else {
    const suggest = () => similarFile(path, files);
    const cure = "Correct the path, or add the file.";
    missingFiles.set(faults.report("reference", position, `There is no file ${path}.`, cure, { suggest }), path);
  }
}
