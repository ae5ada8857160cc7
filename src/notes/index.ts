// The model that other features use. What is only for linting stays out, so that importing this is cheap.
export { CATEGORIES, LEVELS, type Level } from "./categories.js";
export { isValid, pendingNotes, type Note, type ValidNote } from "./note.js";
export { archivedVersion, archiveFolder, homeFolderOf } from "./paths.js";
export { reviewNotes } from "./review.js";
