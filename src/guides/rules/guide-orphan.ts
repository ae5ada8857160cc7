import { posix } from "node:path";
import type { Rule } from "../../findings/rule.js";
import { startOf } from "../../text/input-fault.js";
import type { Linking } from "../links/target.js";
import { PAGE, page, RUST_GUIDE } from "./examples.js";

/** Files for the people who work on the guides, and not for their readers. */
const REPOSITORY_FILE = /^(AGENTS|CODE_OF_CONDUCT|CONTRIBUTING|LICENSE|README)\.md$/i;
const INDEX = { ...RUST_GUIDE, "docs/index.rst": "Guides\n======\n\n.. toctree::\n\n   rust-calls\n" };

export const guideOrphan: Rule<Linking> = {
  id: "guide-orphan",
  summary: "Where a project has toctrees, every page is in one.",
  reason:
    "A page that no toctree lists is missing from the navigation. If that is meant, start the page with `:orphan:`, or " +
    "in Markdown, put `orphan: true` in its frontmatter.",
  examples: [
    {
      title: "A page that is meant to stand alone",
      files: { [PAGE]: ":orphan:\n\nTracking data\n=============\n" },
      beside: INDEX,
    },
    {
      title: "A page that `index.rst` does not list",
      files: page("Start from a source."),
      beside: INDEX,
      finds: "warning",
    },
  ],
  *check({ project, page: { name, path, format, metadata, fault } }) {
    if (
      fault ||
      metadata.has("orphan") ||
      name === project.indexOf()?.name ||
      REPOSITORY_FILE.test(posix.basename(path))
    )
      return;
    if (!project.hasToctrees || project.listed.has(name)) return;
    const mark = format === "rst" ? 'start it with ":orphan:"' : 'put "orphan: true" in its frontmatter';
    const problem = "No toctree lists this page, so readers cannot navigate to it.";
    yield { ...startOf(path), severity: "warning", problem, cure: `Add it to one, or ${mark}.` };
  },
};
