import { schemasLinter } from "../../src/schemas/index.js";
import { describeRules } from "../support/rule-examples.js";

describeRules(
  "schemas",
  "Schema scripts",
  schemasLinter.rules.filter(({ id }) => id.startsWith("schema-")),
);
