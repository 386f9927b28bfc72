name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # The lab bootstraps Debian, and needs root, mounts and KVM.
    container:
      image: node:22-bookworm
      options: --privileged --init
    steps:
      - uses: actions/checkout@v7
        # Some tests run the released commits.
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory "$PWD" && bash .ci/run
