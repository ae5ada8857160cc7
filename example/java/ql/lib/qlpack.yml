name: example/java-all
version: 2.1.1-dev
groups: java
library: true
extractor: java
dbscheme: config/example.dbscheme
upgrades: upgrades
dependencies:
  example/util: ${workspace}
