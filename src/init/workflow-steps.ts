export interface WorkflowSettings {
  /** What follows `uses:` to run the qlpress action. */
  readonly action: string;
  /** The workspace's folder in the repository: nothing, or as `a/b/`. */
  readonly folder: string;
  readonly defaultBranch: string;
  /** GitHub Enterprise Server has no hosted runners, and cannot run the current artifact actions. */
  readonly enterpriseServer: boolean;
}

export function runner({ enterpriseServer }: WorkflowSettings): string {
  return `runs-on: ${enterpriseServer ? "self-hosted" : "ubuntu-latest"}`;
}

export function checkout(...inputs: string[]): string {
  return step("actions/checkout@v6", ...inputs, "persist-credentials: false");
}

export function qlpress({ action, folder }: WorkflowSettings, command: string, ...inputs: string[]): string {
  const where = folder ? [`working-directory: ${scalar(folder.slice(0, -1))}`] : [];
  return step(action, `command: ${command}`, ...where, ...inputs);
}

/** A step, indented for a job's list but for its first line. */
export function step(action: string, ...inputs: string[]): string {
  return [`- uses: ${scalar(action)}`, "        with:", ...inputs.map((input) => `          ${input}`)].join("\n");
}

export function expression(code: string): string {
  return `\${{ ${code} }}`;
}

/** Text as YAML, in quotes where it could be read as anything else. */
export function scalar(text: string): string {
  const isPlain = /^([a-z]|\.\/)[\w./@-]*$/i.test(text) && !/^(true|false|null)$/i.test(text);
  return isPlain ? text : JSON.stringify(text);
}
