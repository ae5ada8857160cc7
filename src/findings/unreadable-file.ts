import { InputFault } from "../text/input-fault.js";
import { faultOf, toFinding, type Finding } from "./finding.js";
import type { RuleInfo } from "./rule.js";

export const unreadableFile: RuleInfo = {
  id: "unreadable-file",
  summary: "A file is text, lies inside the workspace, and is within its limits.",
  reason:
    "A file that cannot be read cannot be checked, released or published. The causes are binary data, two encodings " +
    "in one file, a symbolic link that leaves the workspace or leads nowhere, and a size or nesting past the " +
    "[limits](../configuration.md#limits).",
  examples: [
    {
      title: "Lists nested past the limit",
      files: { "java/ql/src/change-notes/2025-03-04-deep.md": `---\ncategory: fix\n---\n${"* ".repeat(65)}Deep.\n` },
      finds: "error",
    },
  ],
};

export function unreadable(fault: InputFault): Finding {
  return toFinding(unreadableFile.id, faultOf(fault));
}

/** The findings of `check`, or the one finding that a file which it needs cannot be read. */
export function orUnreadable(check: () => Finding[]): Finding[] {
  try {
    return check();
  } catch (error) {
    if (error instanceof InputFault) return [unreadable(error)];
    throw error;
  }
}
