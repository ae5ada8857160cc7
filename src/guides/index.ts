export { type Guides, loadGuides } from "./guides.js";
export type { LinkTarget } from "./links/target.js";
export type { NavigationEntry } from "./navigation.js";
export { type GuidePage, locationOf, pageTree } from "./page.js";
