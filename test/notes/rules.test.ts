import { unreadableFile } from "../../src/findings/unreadable-file.js";
import { notesLinter } from "../../src/notes/linter.js";
import { describeRules } from "../support/rule-examples.js";

describeRules("notes", "Rules for change notes", [...notesLinter.rules, unreadableFile]);
