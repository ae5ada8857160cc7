---
lastReleaseVersion: 1.1.0
