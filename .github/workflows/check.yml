# qlpress checks its own pull requests, with the action as the pull request has it. The token can only read.
name: Check

on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled, ready_for_review, converted_to_draft]
  merge_group:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: false
      - name: Check qlpress
        uses: ./
      - name: Lint the example workspace
        uses: ./
        with:
          command: lint
          working-directory: example
          strict: true
