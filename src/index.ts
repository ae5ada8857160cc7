export type { Finding, Severity } from "./findings/finding.js";
