// The model that other features use.
export { historyOf } from "./history.js";
export { faultsOfPack, unversionedWithNotes } from "./obstacles.js";
export { upcomingReleases, type PackRelease } from "./pack-release.js";
