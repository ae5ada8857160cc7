import { libraryLinter } from "../../src/guides/api/linter.js";
import { describeRules } from "../support/rule-examples.js";

describeRules("library", "Rules for libraries and their guides", libraryLinter.rules);
