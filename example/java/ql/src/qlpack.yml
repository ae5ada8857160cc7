name: example/java-queries
version: 1.2.1-dev
groups: [java, queries]
extractor: java
defaultSuiteFile: codeql-suites/java-code-scanning.qls
dependencies:
  example/java-all: ${workspace}
