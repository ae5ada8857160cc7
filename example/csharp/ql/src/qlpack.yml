name: example/csharp-queries
version: 1.1.1-dev
groups: [csharp, queries]
extractor: csharp
dependencies:
  example/util: ${workspace}
