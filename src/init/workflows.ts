import path from "node:path";
import { checkout, expression, qlpress, runner, scalar, step, type WorkflowSettings } from "./workflow-steps.js";

/** The text of each workflow that `init` can write. */
export const WORKFLOWS = { check, preview, comment, pages, release };
export type WorkflowName = keyof typeof WORKFLOWS;

const PREVIEW_NAME = "qlpress preview";

function check(settings: WorkflowSettings): string {
  return `# Lints what a pull request changed, and asks for a change note where one is needed.
name: qlpress check

on:
  pull_request:
    # Labels and the draft state decide whether a note is needed. A change of the base branch is an "edited" event.
    types: [opened, synchronize, reopened, edited, labeled, unlabeled, ready_for_review, converted_to_draft]
  merge_group:

permissions:
  contents: read
  # An event has the labels of its time, so qlpress asks for the current ones.
  pull-requests: read

concurrency:
  group: qlpress-check-${expression("github.event.pull_request.number || github.ref")}
  cancel-in-progress: true

jobs:
  check:
    name: qlpress check
    # Skip nothing else here: a skipped job counts as a check that passed.
    if: github.event.pull_request.state != 'closed'
    ${runner(settings)}
    timeout-minutes: 15
    steps:
      ${checkout("fetch-depth: 0")}
      ${qlpress(settings, "check")}
`;
}

function preview(settings: WorkflowSettings): string {
  const posts = settings.enterpriseServer;
  const purpose = posts
    ? "and posts it. A fork's token cannot post."
    : "for qlpress-comment.yml to post.\n# That workflow finds this one by its name. This one reads a fork's files, so its token can only read.";
  return `# Renders the query help that a pull request changed, ${purpose}
name: ${PREVIEW_NAME}

on:
  pull_request:
    types: [opened, synchronize, reopened, edited]

permissions:
  contents: read${posts ? "\n  pull-requests: write" : ""}

jobs:
  preview:
    # Of all edits, only a new base branch changes the preview.
    if: github.event.action != 'edited' || github.event.changes.base
    # This is set on the job, so that a skipped run cancels nothing.
    concurrency:
      group: qlpress-preview-${expression("github.event.pull_request.number")}
      cancel-in-progress: true
    ${runner(settings)}
    timeout-minutes: 15
    steps:
      ${checkout("fetch-depth: 0")}
      ${qlpress(settings, "preview", ...(posts ? ["post: true"] : []))}
`;
}

function comment(settings: WorkflowSettings): string {
  const { action } = settings;
  const isLocal = action.startsWith("./");
  const folder = path.posix.join(action, ".");
  const only = folder === "." ? [] : [`sparse-checkout: ${scalar(folder)}`];
  const steps = [
    ...(isLocal ? ["# This is the default branch, which holds the action.", checkout(...only)] : []),
    step(action, "command: comment"),
  ];
  return `# Posts the help preview on its pull request. This token can write, so never check out the pull request here.
name: qlpress comment

on:
  workflow_run:
    workflows: [${PREVIEW_NAME}]
    types: [completed]

permissions:
  actions: read${isLocal ? "\n  contents: read" : ""}
  pull-requests: write

jobs:
  comment:
    # A preview that failed has errors to show.
    if: >-
      github.event.workflow_run.event == 'pull_request' &&
      contains(fromJSON('["success", "failure"]'), github.event.workflow_run.conclusion)
    # Two runs for one branch would each add a comment.
    concurrency: qlpress-comment-${expression("github.event.workflow_run.head_repository.id")}-${expression("github.event.workflow_run.head_branch")}
    ${runner(settings)}
    timeout-minutes: 15
    steps:
      ${steps.join("\n      ")}
`;
}

function pages(settings: WorkflowSettings): string {
  const address = [
    `site-base: ${expression("steps.pages.outputs.base_path")}/`,
    `site-url: ${expression("steps.pages.outputs.base_url")}`,
  ];
  return `# Publishes the guides, query help and changelogs. In the settings, make "GitHub Actions" the source of Pages.
name: qlpress pages

on:
  push:
    branches: [${scalar(settings.defaultBranch)}]
  workflow_dispatch:

permissions: {}

concurrency: pages

jobs:
  build:
    ${runner(settings)}
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read
    steps:
      # The changelog takes its dates from the history and the tags.
      ${checkout("fetch-depth: 0")}
      - uses: actions/configure-pages@v6
        id: pages
      ${qlpress(settings, "site", ...address)}
        id: qlpress
      ${step("actions/upload-pages-artifact@v5", `path: ${expression("steps.qlpress.outputs.site")}`)}

  deploy:
    needs: build
    ${runner(settings)}
    timeout-minutes: 15
    permissions:
      id-token: write
      pages: write
    environment:
      name: github-pages
      url: ${expression("steps.deploy.outputs.page_url")}
    steps:
      - uses: actions/deploy-pages@v5
        id: deploy
`;
}

function release(settings: WorkflowSettings): string {
  return `# Keeps a pull request open with the pending release. Once that is merged, it makes the tags and GitHub releases.
# In the settings, under Actions, turn on "Allow GitHub Actions to create and approve pull requests".
name: qlpress release

on:
  push:
    branches: [${scalar(settings.defaultBranch)}]
  workflow_dispatch:
    inputs:
      version:
        description: A version, or major, minor or patch. If this is empty, the notes decide.

permissions:
  contents: write
  pull-requests: write

concurrency: qlpress-release

jobs:
  release:
    ${runner(settings)}
    timeout-minutes: 30
    steps:
      # Tags can decide which notes are pending.
      ${checkout("fetch-depth: 0")}
      ${qlpress(settings, "publish")}
        id: publish
      # To publish the packs to a registry, add your steps here. They are listed in steps.publish.outputs.packs.
      ${qlpress(settings, "release-pr", `version: ${expression("inputs.version")}`)}
`;
}
