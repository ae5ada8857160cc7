name: example/java-downgrades
library: true
downgrades: .
