---
lastReleaseVersion: 2.1.0
