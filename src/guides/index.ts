export { loadGuides } from "./guides.js";
export { misnamedFolder } from "./project/misnamed-files.js";
export type { LinkTarget } from "./links/target.js";
export type { NavigationEntry } from "./navigation.js";
export { pageTree } from "./page-tree.js";
export { type GuidePage, locationOf } from "./page.js";
export { subjectFinder } from "./api/subject.js";
