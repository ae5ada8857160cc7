name: example/util
version: 1.0.2-dev
groups: shared
library: true
