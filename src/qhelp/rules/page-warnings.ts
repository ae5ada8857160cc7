import type { Finding } from "../../findings/finding.js";
import { runRules } from "../../findings/rule.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import type { Help } from "../help.js";
import { qhelpMetadata } from "./qhelp-metadata.js";
import { qhelpOrphan } from "./qhelp-orphan.js";

/** What leaves a page without its title or id. Both `lint` and `qhelp render` warn of it. */
export function pageWarnings(files: WorkspaceFiles, { path, query }: Help): Finding[] {
  return query ? runRules([qhelpMetadata], query) : runRules([qhelpOrphan], { files, path });
}
