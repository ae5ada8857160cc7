name: example/csharp-queries
version: 1.1.1-dev
groups: [csharp, queries]
extractor: csharp
defaultSuiteFile: codeql-suites/csharp-code-scanning.qls
dependencies:
  example/util: ${workspace}
