// The model that other features use.
export { historyOf } from "../changelogs/history.js";
export { faultsOfPack, unversionedWithNotes } from "./blockers.js";
export { currentReleases, type CurrentRelease } from "./current-releases.js";
export { planAsMarkdown, releaseTitle } from "./describe-plan.js";
export { type PackRelease } from "./pack-release.js";
export { taggedReleases } from "./tagged-releases.js";
export { nextVersionOf, pendingReleases } from "./upcoming.js";
