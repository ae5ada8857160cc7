import { posix } from "node:path";
import type { Span } from "../../markup/rst/index.js";
import { resolveReference } from "../../workspace/paths.js";
import type { GuideDocument } from "./document.js";
import type { GuideFiles } from "./files.js";
import { similarFile } from "./similar-file.js";

/**
 * The workspace path that a page means by a reference, as Sphinx has it: counted from the page even where an included
 * file wrote it, and from the guides folder if it starts with a slash. Undefined if that is outside the workspace.
 */
export function pathFrom(page: string, reference: string, folder: string): string | undefined {
  return reference.startsWith("/")
    ? resolveReference(posix.join(folder, "index"), `.${reference}`)
    : resolveReference(page, reference);
}

/** Reports why `path`, which the page names as `reference`, is not a file. */
export function reportNotAFile(
  reference: string,
  path: string | undefined,
  position: Span,
  { faults, missingFiles }: GuideDocument,
  files: GuideFiles,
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
