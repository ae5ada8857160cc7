import { enhanceChangelogs } from "./changelog-filters.js";
import { enhanceQueryTable } from "./query-table.js";

/**
 * What the parts of the site run in the browser. Each is called after any page is shown or updated, so it must
 * do nothing where its elements are absent or already set up.
 */
export const PAGE_SCRIPTS: readonly (() => void)[] = [enhanceChangelogs, enhanceQueryTable];
