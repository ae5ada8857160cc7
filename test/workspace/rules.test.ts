import { fileName } from "../../src/workspace/misnamed.js";
import { describeRules } from "../support/rule-examples.js";

describeRules("workspace", "Workspace rules", [fileName]);
