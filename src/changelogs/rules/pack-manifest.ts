import valid from "semver/functions/valid.js";
import { faultOf } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { InputFault } from "../../text/input-fault.js";
import { quote } from "../../text/phrasing.js";
import type { Pack } from "../../workspace/pack.js";

const manifestOf = (lines: string): Record<string, string> => ({ "java/ql/src/qlpack.yml": lines });

export const packManifest: Rule<Pack> = {
  id: "pack-manifest",
  summary: "A manifest is a YAML mapping, and its version is a semantic version.",
  reason: "A release reads the pack's version and its dependencies from the manifest.",
  examples: [
    { title: "A test pack, with no version", files: manifestOf("groups: [java, test]\ntests: .\n") },
    { title: "A version of two parts", files: manifestOf("name: acme/java-queries\nversion: 1.10\n"), finds: "error" },
  ],
  *check({ manifest, version, isTest }) {
    if (manifest instanceof InputFault) {
      // A test may need a manifest that is broken.
      yield faultOf(manifest, isTest ? "warning" : "error");
      return;
    }
    if (version === undefined || valid(version)) return;
    yield {
      ...manifest.source.locate(manifest.valueSpan("version")?.start ?? 0),
      severity: "error",
      problem: `${quote(version)} is not a semantic version.`,
      cure: "Write three numbers, such as 1.2.0 or 1.2.1-dev.",
    };
  },
};
