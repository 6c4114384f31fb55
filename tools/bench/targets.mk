# SPDX-License-Identifier: GPL-2.0-only

## make bench           measure the driver beside other methods: PART="traffic rate"
bench:
	@exec tools/bench/bench.sh $(PART)

.PHONY: bench
