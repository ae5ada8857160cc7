import { posix } from "node:path";
import { resolveReference } from "../../workspace/paths.js";
import type { GuideProblem } from "./document.js";
import type { GuideFiles } from "./files.js";

/** Why a reference leads to no file. */
type Absence = Pick<GuideProblem, "problem" | "cure" | "missingFile">;

/**
 * The workspace path that a page means by a reference, as Sphinx has it: counted from the page even where an included
 * file wrote it, and from the guides folder if it starts with a slash. Undefined if that is outside the workspace.
 */
export function pathFrom(page: string, reference: string, folder: string): string | undefined {
  return reference.startsWith("/")
    ? resolveReference(posix.join(folder, "index"), `.${reference}`)
    : resolveReference(page, reference);
}

/** Says why `path`, which `reference` names, is not a file that can be read. */
export function absenceOf(reference: string, path: string | undefined, files: GuideFiles): Absence | undefined {
  const kind = path === undefined ? "other" : files.kind(path);
  if (kind === "file") return undefined;
  if (kind === "directory") return { problem: `${path} is a folder, not a file.`, cure: "Name a file in it." };
  if (kind === "other") {
    return {
      problem: `"${reference}" leads outside the workspace, and qlpress reads nothing there.`,
      cure: "Put the file itself in the workspace.",
    };
  }
  return { problem: `There is no file ${path}.`, cure: "Correct the path, or add the file.", missingFile: path };
}
