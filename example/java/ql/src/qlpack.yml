name: example/java-queries
version: 1.2.1-dev
groups: [java, queries]
extractor: java
dependencies:
  example/java-all: ${workspace}
