// The model that other features use. The rules are loaded only when notes are reviewed.
export { CATEGORIES, LEVELS, type Category, type Level } from "./categories.js";
export { releasableNotes } from "./check-html.js";
export { sharedHome, type NoteHome } from "./home.js";
export { isValid, type Note, type ValidNote } from "./note.js";
export { archivedVersion, archiveFolder, homeFolderOf, isNoteFile, sharedFolder } from "./paths.js";
export { pendingNotes, sharedNotes } from "./pending.js";
export { lastReleaseTags } from "./released.js";
export { misplacedNotes, reviewNotes } from "./review.js";
