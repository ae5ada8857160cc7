import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { oncePerSource, type SourceFile } from "../text/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import type { FileModule } from "./reader/declarations.js";
import { readDeclarations } from "./reader/read.js";

/** A `.qll` file: what it declares, or why that is not known. The text is there whenever the file is text. */
export type ModuleFile =
  | { readonly source: SourceFile; readonly module: FileModule; readonly fault?: undefined }
  | { readonly source?: SourceFile; readonly module?: undefined; readonly fault: InputFault };

export function readModuleFile(workspace: Workspace, file: string): ModuleFile {
  const source = attempt(() => workspace.files.read(file, LIMITS.document));
  return source instanceof InputFault ? { fault: source } : parseModuleFile(source);
}

/** A file that is the same in two revisions is parsed once. */
export const parseModuleFile = oncePerSource((source: SourceFile): ModuleFile => {
  const module = attempt(() => readDeclarations(source));
  return module instanceof InputFault ? { source, fault: module } : { source, module };
});
