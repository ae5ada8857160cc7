import { guidesLinter } from "../../src/guides/linter.js";
import { describeRules } from "../support/rule-examples.js";

describeRules(
  "guides",
  "Rules for guides",
  guidesLinter.rules.filter(({ id }) => id.startsWith("guide-")),
);
