provide:
  - "*/ql/src/qlpack.yml"
  - "*/ql/lib/qlpack.yml"
  - "shared/*/qlpack.yml"
versionPolicies:
  default:
    requireChangeNotes: true
    committedPrereleaseSuffix: dev
    committedVersion: nextPatchRelease
