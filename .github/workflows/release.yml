name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write
  packages: write

jobs:
  release:
    runs-on: ubuntu-24.04
    container:
      image: debian:12
      # The SD image is built in namespaces of its own.
      options: --privileged
    timeout-minutes: 120
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git gh ca-certificates
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: tools/image/check-host
      # With CI=true the tests of accuracy would fail for want of the public data, which are not in the repository.
      - run: CI=false test-rigs/run
      - run: tools/release/build "$GITHUB_REF_NAME"
      - run: tools/release/publish
        env:
          GH_TOKEN: ${{ github.token }}
