# SPDX-License-Identifier: GPL-2.0-only

BENCH_CHART := Documentation/leds/is31fl37xx/traffic.svg

## make bench           measure the driver beside other methods: PART="traffic rate"
bench:
	@exec tools/bench/bench.sh $(PART)

## make test-bench      its exact counts alone: they must meet their targets and the manual's chart
test-bench:
	@tools/bench/bench.sh --exact
	@cmp -s '$(BUILD)/bench/traffic.svg' $(BENCH_CHART) || { \
		echo 'The traffic has changed: update performance.rst, and $(BENCH_CHART)' >&2; \
		exit 1; }

.PHONY: bench test-bench
