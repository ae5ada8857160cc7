import { manifest } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

export const SUITE = "src/suites/a.qls";

export function query(id: string, tags: Record<string, string> = {}) {
  const all = { name: `Query ${id}`, id: `java/${id}`, kind: "problem", precision: "high", ...tags };
  return `/**\n${Object.entries(all)
    .map(([key, value]) => ` * @${key} ${value}\n`)
    .join("")} */\nselect 1\n`;
}

export const FILES = {
  "src/qlpack.yml": manifest("acme/queries", { defaultSuiteFile: "suites/default.qls" }),
  "src/suites/default.qls": "- description: Precise\n- queries: .\n- include:\n    precision: high\n",
  "src/web/Xss.ql": query("xss", { tags: "security\n *   external/cwe/cwe-079", "security-severity": "7.0" }),
  "src/web/Log.ql": query("log", { precision: "low", tags: "logging", "previous-id": "java/old-log" }),
  "src/Old.ql": query("old", { kind: "table", deprecated: "" }),
  "more/qlpack.yml": manifest("acme/more"),
  "more/alerts.yml": "- include:\n    kind: problem\n",
  "more/Extra.ql": query("extra"),
  "test/qlpack.yml": manifest("acme/tests", { tests: "." }),
  "test/Xss.ql": query("xss", { precision: "odd" }),
};

export const withFiles = (files = {}) => scratch({ ...FILES, ...files });

/** The ids that `queries list` gives, without their language. */
export async function listed(workspace, ...args: string[]) {
  const { stdout, stderr } = await workspace.run("queries", "list", ...args, "--format", "json");
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout)
    .queries.map(({ id }) => id.replace("java/", ""))
    .sort()
    .join(" ");
}

export const places = (findings) => findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
