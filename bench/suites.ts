import type { Suite } from "./suite.js";

/** The benchmarks by name. Each module's default export is its suite. */
export const SUITES: Record<string, () => Promise<{ default: Suite }>> = {
  release: () => import("./release.js"),

  check: () => import("./check.js"),

  qhelp: () => import("./qhelp.js"),

  queries: () => import("./queries.js"),

  guides: () => import("./guides.js"),

  library: () => import("./library.js"),

  schemas: () => import("./schemas.js"),

  lint: () => import("./lint.js"),

  site: () => import("./site.js"),
};
