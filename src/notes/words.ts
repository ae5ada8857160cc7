import type { InputFault } from "../text/input-fault.js";
import { SourceFile } from "../text/source-file.js";

/** What a note's file says, whatever its encoding and white space. Undefined if it is empty or cannot be read. */
export function wordsOf(source: SourceFile | InputFault | undefined): string | undefined {
  return (source instanceof SourceFile && source.text.replace(/\s+/g, " ").trim()) || undefined;
}
