import { changelogsLinter, versionsLinter } from "../../src/changelogs/linter.js";
import { describeRules } from "../support/rule-examples.js";

describeRules("changelogs", "Rules for changelogs and manifests", [...changelogsLinter.rules, ...versionsLinter.rules]);
