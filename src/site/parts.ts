import { changelogsPart } from "./changelogs/index.js";
import { guidesPart } from "./guides.js";
import { libraryPart } from "./library/index.js";
import type { Part } from "./model.js";
import { packsPart } from "./packs/index.js";
import { queriesPart } from "./queries/index.js";

/** The parts of the site, in the order of the top bar. */
export const PARTS: readonly Part[] = [guidesPart, queriesPart, libraryPart, packsPart, changelogsPart];
