import { UsageError } from "../findings/errors.js";
import { quote } from "../text/phrasing.js";
import { isMapping } from "../text/yaml.js";

/** Where `init` copies the action, unless it is told to use another address. */
export const LOCAL_ACTION = "./.github/actions/qlpress";

const ADDRESS = /^([\w.-]+(\/[\w.-]+)+@[\w./+-]+|\.\/[\w./ -]*)$/;

/** What follows `uses:`. It is the user's choice, else what the workflows of an earlier `init` use. */
export function actionLocation(chosen: string | undefined, inUse: readonly string[]): string {
  if (chosen === undefined) return inUse[0] ?? LOCAL_ACTION;
  if (isAddress(chosen)) return chosen;
  const forms = "Give OWNER/REPOSITORY@REF for a repository on GitHub, or ./FOLDER for a folder of this one.";
  throw new UsageError(`${quote(chosen)} is not the address of an action. ${forms}`);
}

/** The addresses by which a workflow of ours runs qlpress. Those are the steps that have the input `command`. */
export function actionsIn({ jobs }: Readonly<Record<string, unknown>>): string[] {
  return (isMapping(jobs) ? Object.values(jobs) : [])
    .flatMap((job) => (isMapping(job) ? job["steps"] : []))
    .flatMap((step) => (isMapping(step) && isMapping(step["with"]) && step["with"]["command"] ? [step["uses"]] : []))
    .filter(isAddress);
}

function isAddress(text: unknown): text is string {
  return typeof text === "string" && ADDRESS.test(text) && !text.split("/").includes("..");
}
