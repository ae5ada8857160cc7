import { UsageError } from "../findings/errors.js";
import { InputFault } from "../text/input-fault.js";
import { findBase, findCommit, type Base } from "../workspace/base.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import type { Git } from "../workspace/git.js";
import { readPack } from "../workspace/pack.js";
import { resolveReference } from "../workspace/paths.js";
import { readSchema, type Schema } from "./schema-file.js";

/** The commit that has the previous schema: `ref` itself, or else where the branch left its base, as in `check`. */
export function previousCommit(git: Git, ref: string | undefined): Base {
  if (!git.inRepository) throw new UsageError("The previous schema comes from git. Work in a clone of the repository.");
  return ref === undefined ? baseBranch(git) : findCommit(git, ref, "--prev-hash");
}

/** The remote's default branch; or a local one, since this command runs on an author's machine. */
function baseBranch(git: Git): Base {
  for (const base of [undefined, "main", "master"]) {
    try {
      return findBase(git, { base });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  throw new UsageError(
    "No base branch shares history with this one. Give --prev-hash a commit with the previous schema.",
  );
}

/** A pack's schema at an earlier revision, or undefined if it had none. Its file may have had another name then. */
export function schemaIn(earlier: WorkspaceFiles, schema: string, manifestPath: string): Schema | undefined {
  const { manifest } = readPack(earlier, manifestPath);
  const name = manifest instanceof InputFault ? undefined : manifest.data["dbscheme"];
  const former = typeof name === "string" ? resolveReference(manifestPath, name) : undefined;
  const file = [schema, former].find((each) => each && earlier.kind(each) === "file");
  return file ? readSchema(earlier, file) : undefined;
}
