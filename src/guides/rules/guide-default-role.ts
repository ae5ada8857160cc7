import type { Rule } from "../../findings/rule.js";
import type { Linking } from "../links/target.js";
import { page } from "./examples.js";
import { faultAt } from "./faults.js";

export const guideDefaultRole: Rule<Linking> = {
  id: "guide-default-role",
  summary: "Code stands in double backticks.",
  reason:
    "Single backticks make code in Markdown, but in reStructuredText they make the title of a work, shown in italics. " +
    "For italics, write `*text*`. The rule is silent where a default role is set.",
  examples: [
    {
      title: "A habit from Markdown",
      files: page("Extend `DataFlow::Node`."),
      finds: "warning",
      fixed: page("Extend ``DataFlow::Node``."),
    },
  ],
  *check({ problems, project }) {
    for (const { kind, position, problem, cure } of problems) {
      if (kind !== "default-role" || position.file === project.settings.shared?.path) continue;
      const [start, end] = [position.start.offset, position.end.offset];
      const content = project.files.read(position.file).text.slice(start + 1, end - 1);
      // Where the closing backtick is doubled already, only the opening one is missing.
      const ticks = content.endsWith("`") ? [start] : [start, end - 1];
      // In a literal, a backslash would show, and a backtick could end it early. A link needs another cure.
      const isPlain = !/\\|`.|<\w+:\/\//s.test(content);
      const edits = ticks.map((tick) => ({ start: tick, end: tick + 1, text: "``" }));
      yield { ...faultAt(position, "warning", problem, cure), fix: isPlain ? { edits } : undefined };
    }
  },
};
