import * as v from "valibot";
import { described } from "./values.js";

const pattern = v.pipe(v.string(), v.nonEmpty("A pattern cannot be empty"));

function withVersion(example: string) {
  return v.pipe(v.string(), v.includes("{version}", `It must contain {version}, as in "${example}"`));
}

const versionFile = v.strictObject({
  files: v.pipe(
    v.union([pattern, v.pipe(v.array(pattern), v.nonEmpty("Name at least one file"))]),
    v.description('Files or glob patterns, from the workspace root. A pattern that starts with "!" takes files out.'),
  ),
  text: described(
    "The text to update, whatever version it has now. By default, every occurrence of the old version is replaced.",
    withVersion("acme/packs@v{version}"),
  ),
});

export const releaseSettings = described(
  "How packs are released.",
  v.strictObject({
    lockstep: described(
      'The packs that share one version: true for all, or patterns of pack folders, where "!" takes packs out.',
      v.union([v.boolean(), v.array(pattern)]),
    ),
    changelog: described(
      "The path of one changelog for the whole repository, or false for none. By default, each pack has its own.",
      v.union([
        v.pipe(v.string(), v.regex(/\S[^/]*$/, 'It must be the path of a file, such as "CHANGELOG.md"')),
        v.literal(false),
      ]),
    ),
    versionFiles: described("Other files that contain the version.", v.array(versionFile)),
    tag: described(
      "The name of a release's tag. By default v{version} where there is one version, and else {name}@{version}.",
      withVersion("v{version}"),
    ),
  }),
);
