export interface WorkflowSettings {
  /** What follows `uses:` to run the qlpress action. */
  readonly action: string;
  /** The workspace's folder in the repository: nothing, or as `a/b/`. */
  readonly folder: string;
  readonly defaultBranch: string;
}

const PREVIEW_NAME = "qlpress preview";
const CHECKOUT = "actions/checkout@v6";

export function checkWorkflow(settings: WorkflowSettings): string {
  return `# Lints what a pull request changed, and asks for a change note where one is due.
name: qlpress check

on:
  pull_request:
    # Labels and the draft state decide whether a note is due.
    types: [opened, synchronize, reopened, labeled, unlabeled, ready_for_review, converted_to_draft]
  merge_group:

permissions:
  contents: read

jobs:
  check:
    name: qlpress check
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      ${checkout("fetch-depth: 0")}
      ${qlpress(settings, "check")}
`;
}

export function previewWorkflow(settings: WorkflowSettings): string {
  return `# Renders the query help that a pull request changed. It reads a fork's files, so its token can only read.
# qlpress-comment.yml finds this workflow by its name, and posts the result.
name: ${PREVIEW_NAME}

on: pull_request

permissions:
  contents: read

jobs:
  preview:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      ${checkout("fetch-depth: 0")}
      ${qlpress(settings, "preview")}
`;
}

export function commentWorkflow({ action }: WorkflowSettings): string {
  const isLocal = action.startsWith("./");
  const steps = [
    ...(isLocal ? ["# This is the default branch, which holds the action.", checkout()] : []),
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

# Two runs for one branch would each add a comment.
concurrency: qlpress-comment-${expression("github.event.workflow_run.head_repository.id")}-${expression("github.event.workflow_run.head_branch")}

jobs:
  comment:
    # A preview that failed has errors to show.
    if: >-
      github.event.workflow_run.event == 'pull_request' &&
      contains(fromJSON('["success", "failure"]'), github.event.workflow_run.conclusion)
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      ${steps.join("\n      ")}
`;
}

export function pagesWorkflow(settings: WorkflowSettings): string {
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
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      pages: read
    steps:
      ${checkout()}
      - uses: actions/configure-pages@v6
        id: pages
      ${qlpress(settings, "site", `site-base: ${expression("steps.pages.outputs.base_path")}/`)}
        id: qlpress
      ${step("actions/upload-pages-artifact@v5", `path: ${expression("steps.qlpress.outputs.site")}`)}

  deploy:
    needs: build
    runs-on: ubuntu-latest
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

function checkout(...inputs: string[]): string {
  return step(CHECKOUT, ...inputs, "persist-credentials: false");
}

function qlpress({ action, folder }: WorkflowSettings, command: string, ...inputs: string[]): string {
  const where = folder ? [`working-directory: ${scalar(folder.slice(0, -1))}`] : [];
  return step(action, `command: ${command}`, ...where, ...inputs);
}

/** A step, indented for a job's list but for its first line. */
function step(action: string, ...inputs: string[]): string {
  return [`- uses: ${scalar(action)}`, "        with:", ...inputs.map((input) => `          ${input}`)].join("\n");
}

function expression(code: string): string {
  return `\${{ ${code} }}`;
}

/** Text as YAML, in quotes where it could be read as anything else. */
function scalar(text: string): string {
  const isPlain = /^([a-z]|\.\/)[\w./@-]*$/i.test(text) && !/^(true|false|null)$/i.test(text);
  return isPlain ? text : JSON.stringify(text);
}
