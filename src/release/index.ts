// The model that other features use.
export { historyOf } from "../changelogs/history.js";
export { faultsOfPack, unversionedWithNotes } from "./blockers.js";
export { upcomingReleases, type PackRelease } from "./pack-release.js";
