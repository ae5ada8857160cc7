export { queryCatalog, type QueryCatalog } from "./catalog.js";
export { CWE_TAG, metadataOf, readMetadata, type QueryMetadata } from "./metadata.js";
export { isForUsers, readQuery, splitId, type Query } from "./query.js";
export type { Decision, Suite } from "./suites/suite.js";
export { PRECISIONS, SEVERITIES } from "./vocabulary.js";
