---
lastReleaseVersion: 1.0.1
