import { setImmediate } from "node:timers/promises";
import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import { FEATURES } from "./features.js";
import { scopeOfChange } from "./scope.js";

const NO_CHANGE: Change = { base: "", baseName: "", changed: [], added: [], deleted: [], readBase: () => undefined };

/**
 * Gets the linters ready while git reads the change, which in a large repository takes longer than linting it. Those
 * that every change concerns run on an empty one, and so fill the workspace's caches. The others are only loaded.
 */
export async function warmUpDuring(reading: Promise<Change>, workspace: Workspace): Promise<Change> {
  let isRead = false;
  const scope = scopeOfChange(workspace, NO_CHANGE);
  const features = FEATURES.filter(({ name }) => !workspace.config.disable?.includes(name));
  const always = features.filter(({ concerns }) => concerns("", scope, workspace));

  async function warmUp(): Promise<void> {
    for (const feature of new Set([...always, ...features])) {
      // Loading need not pass through the event loop, which is where git's answer comes in.
      await setImmediate();
      if (isRead) return;
      const linter = await feature.load();
      if (always.includes(feature) && !isRead) await linter.lint(workspace, scope);
    }
  }
  // A fault comes up again in the real run, which reports it.
  const [change] = await Promise.all([reading.finally(() => (isRead = true)), warmUp().catch(() => undefined)]);
  return change;
}
