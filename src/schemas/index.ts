export type { SchemaDifference } from "./differences.js";
export { schemasLinter } from "./linter.js";
export { planSchemaScripts, type SchemaPlan } from "./prepare.js";
