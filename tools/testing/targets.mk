# SPDX-License-Identifier: GPL-2.0-only

## make soak            the model-based test at length: SEED=n
soak:
	@SUITE=model TEST=soak exec tools/qemu/test.sh

## make coverage        "make test", and the driver's line coverage in it: SUITE="a b"
coverage:
	@exec tools/testing/coverage.sh

.PHONY: soak coverage
