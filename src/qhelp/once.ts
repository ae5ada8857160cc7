import type { SourceFile } from "../text/source-file.js";

/** Makes `parse` run once for each file, however many pages and rules ask for it. Its results are shared. */
export function oncePerFile<T extends object>(parse: (file: SourceFile) => T): (file: SourceFile) => T {
  const results = new WeakMap<SourceFile, T>();
  return (file) => {
    let result = results.get(file);
    if (!result) results.set(file, (result = parse(file)));
    return result;
  };
}
