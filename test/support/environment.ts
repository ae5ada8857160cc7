import os from "node:os";

// Tests must not see the CI, hook or git settings of whoever runs them.
for (const name of Object.keys(process.env)) {
  if (/^(GITHUB_|GIT_|FORCE_COLOR$|NO_COLOR$|EDITOR$|VISUAL$)/.test(name)) Reflect.deleteProperty(process.env, name);
}
Object.assign(process.env, {
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
});
