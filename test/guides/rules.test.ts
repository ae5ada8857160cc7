import { GUIDE_RULES } from "../../src/guides/linter.js";
import { describeRules } from "../support/rule-examples.js";

describeRules("guides", "Rules for guides", GUIDE_RULES);
