import type { CommandModule } from "./command.js";

interface CommandEntry {
  readonly summary: string;
  load(): Promise<CommandModule>;
}

/** The commands, in the order of the help. Only the one that runs is loaded. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  init: {
    summary: "add the workflows, the action and the config that a repository needs",
    load: () => import("./commands/init.js"),
  },

  new: { summary: "write a change note", load: () => import("./commands/new.js") },

  lint: {
    summary: "find problems in notes, changelogs, queries, help, guides and schemas",
    load: () => import("./commands/lint.js"),
  },

  check: {
    summary: "lint what a branch changed, and report a missing change note",
    load: () => import("./commands/check.js"),
  },

  diff: {
    summary: "list what changed for the users of a pack between two revisions",
    load: () => import("./commands/diff.js"),
  },

  explain: { summary: "describe a rule, with examples", load: () => import("./commands/explain.js") },

  release: {
    summary: "move change notes into changelogs and raise versions",
    load: () => import("./commands/release.js"),
  },
  "post-release": {
    summary: "move released packs on to a development version",
    load: () => import("./commands/post-release.js"),
  },
  changelog: {
    summary: "copy released sections between a changelog and its archive",
    load: () => import("./commands/changelog.js"),
  },

  github: {
    summary: "keep a release pull request open, and publish tags and releases",
    load: () => import("./commands/github.js"),
  },

  queries: {
    summary: "list queries, and explain why a suite selects one",
    load: () => import("./commands/queries.js"),
  },

  qhelp: {
    summary: "render query help, and preview it on pull requests",
    load: () => import("./commands/qhelp.js"),
  },

  guides: {
    summary: "render guides as Markdown or HTML",
    load: () => import("./commands/guides.js"),
  },

  library: {
    summary: "look up a class, module or predicate, or export a library's API",
    load: () => import("./commands/library.js"),
  },

  site: {
    summary: "build, write or preview the site of guides, query help and changelogs",
    load: () => import("./commands/site.js"),
  },

  schema: {
    summary: "make the upgrade and downgrade scripts for a changed database schema",
    load: () => import("./commands/schema.js"),
  },
};
