import { Document, visit } from "yaml";
import type { Config } from "../workspace/config/load.js";

const HEADER = `## Settings for qlpress. Each is optional: to use one that is commented out, remove the "# " before its lines.`;

/** The sections of a new config, in order. One that has no example appears only where it has a value. */
const SECTIONS: readonly { key: keyof Config; explanation: string; example?: string }[] = [
  { key: "release", explanation: "How the packs are released." },
  { key: "notes", explanation: "Where change notes are kept, and how they are written." },
  {
    key: "rules",
    explanation: "The severity of a rule's findings: error, warning or off.",
    example: "\n  note-scope: off",
  },
  { key: "disable", explanation: "Features to turn off.", example: " [guides]" },
  { key: "ignore", explanation: "Files and folders that every command skips.", example: " [vendor]" },
  { key: "allowedWords", explanation: "Words that the rule american-english accepts.", example: " [Centre]" },
  {
    key: "gate",
    explanation: "When a pull request needs a change note. Each list replaces its default.",
    example: `
  label: no-change-note-required
  paths: ["**/*.ql", "**/*.qll", "**/*.model.yml"]
  exclude: ["**/experimental"]`,
  },
  {
    key: "preOne",
    explanation:
      "Whether a version below 1.0.0 rises one level less than its notes say (lowered), or as they say (literal).",
    example: " literal",
  },
];

/** A config with `settings`, and the other common settings commented out. Explanations have two number signs. */
export function configText(settings: Config): string {
  const sections = SECTIONS.flatMap(({ key, explanation, example }) => {
    const value = settings[key];
    const isSet = value && Object.values(value).some((each) => each !== undefined);
    if (isSet) return `## ${explanation}\n${toYaml({ [key]: value })}`;
    return example ? `## ${explanation}\n${`${key}:${example}`.replace(/^/gm, "# ")}` : [];
  });
  return `${[HEADER, ...sections].join("\n\n")}\n`;
}

/** A text of several lines is written on one, with `\n`, which shows exactly what it matches. */
function toYaml(settings: object): string {
  const document = new Document(settings);
  visit(document, {
    Scalar(_, node) {
      if (String(node.value).includes("\n")) node.type = "QUOTE_DOUBLE";
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }).trimEnd();
}

export const COMMENTED_CONFIG = configText({});
