---
lastReleaseVersion: 1.2.0
