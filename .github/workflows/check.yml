# Runs all that a change must pass, on a fresh Debian system, where no test lacks a package.
name: Check
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      # With more random bits in addresses, clang 14's ASan can crash as it starts.
      - run: sudo sysctl vm.mmap_rnd_bits=28
      # LeakSanitizer needs ptrace.
      - run: >
          docker run --rm --init --cap-add SYS_PTRACE --volume "$PWD:/checkout:ro" debian:12
          sh -c 'cp -r /checkout /reslot && /reslot/.ci/run'
