import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/, top first. A folder imports from the rows below its own. */
const LAYERS = [
  ["cli"],
  ["lint", "site", "github", "init"],
  ["changes"],
  ["qhelp", "guides", "schemas"],
  ["release"],
  ["changelogs"],
  ["notes"],
  ["queries"],
  ["library"],
  ["markup"],
  ["workspace"],
  ["findings"],
  ["text"],
];

const upTo = (folders) => String.raw`^(\.\./)+(${folders.join("|")})/`;
const restrict = (files, patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

const importDirection = LAYERS.slice(1).flatMap((layer, index) =>
  layer.map((folder) => {
    const above = LAYERS.slice(0, index + 1).flat();
    const patterns = [{ regex: upTo(above), message: "Imports point down; see docs/architecture.md." }];
    return restrict([`src/${folder}/**`], patterns);
  }),
);

export default typescript.config(
  { ignores: ["dist/", "coverage/", ".vitepress/cache/", ".vitepress/dist/", "example/", "test/**/fixtures/"] },
  js.configs.recommended,
  ...typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["src/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-call": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: {
      "no-console": "error",
      "no-restricted-properties": [
        "error",
        ...["argv", "exit", "exitCode", "stdout", "stderr"].map((property) => ({
          object: "process",
          property,
          message: "Only src/cli talks to the user.",
        })),
      ],
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  ...importDirection,
  restrict(
    ["src/markup/rst/**"],
    [{ regex: upTo(LAYERS.slice(0, -2).flat()), message: "The RST parser reads no files and knows no feature." }],
  ),
);
