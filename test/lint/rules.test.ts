import { unusedIgnore } from "../../src/lint/ignore/unused-ignore.js";
import { describeRules } from "../support/rule-examples.js";

describeRules("comments", "Rules for ignore comments", [unusedIgnore]);
