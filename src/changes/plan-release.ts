import type { ReleaseOptions } from "../release/plan-release.js";
import type { ReleasePlan } from "../release/plan.js";
import { planCheckedRelease } from "../release/release.js";
import { checkRelease } from "./release-check.js";

/**
 * Works out the next release, and changes nothing. If a release was interrupted, this is that one's plan.
 * It warns of each pack that has changed more than its notes say.
 * Throws a `Refusal` that names every file that prevents the release.
 */
export function planRelease(options: ReleaseOptions = {}): Promise<ReleasePlan> {
  return planCheckedRelease(options, checkRelease);
}
