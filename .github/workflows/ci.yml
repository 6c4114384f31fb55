# SPDX-License-Identifier: GPL-2.0-only
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  run:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --init
    timeout-minutes: 90
    env:
      IS31_CACHE: /var/cache/is31fl37xx
    steps:
      # Without git, the checkout is no repository, and the install tests clone it.
      - run: apt-get update && apt-get install -y --no-remove --no-install-recommends ca-certificates git zstd
      - uses: actions/checkout@v4
      - id: kernels
        uses: actions/cache/restore@v4
        with:
          path: ${{ env.IS31_CACHE }}
          key: debian-12-${{ hashFiles('.ci/run', 'tools/qemu/config/*', 'tools/qemu/kernel.sh') }}
          restore-keys: debian-12-
      - run: .ci/run
      # A failed test must not cost the next run its kernels.
      - if: ${{ !cancelled() && steps.kernels.outputs.cache-hit != 'true' }}
        uses: actions/cache/save@v4
        with:
          path: ${{ env.IS31_CACHE }}
          key: ${{ steps.kernels.outputs.cache-primary-key }}
