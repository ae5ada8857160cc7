import { changelogsLinter } from "../../src/release/linter.js";
import { describeRules } from "../support/rule-examples.js";

describeRules("changelogs", "Rules for changelogs and manifests", changelogsLinter.rules);
