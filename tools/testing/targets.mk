# SPDX-License-Identifier: GPL-2.0-only

## make soak            the model-based test at length: SEED=n
soak:
	@SUITE=model TEST=soak exec tools/qemu/test.sh

## make coverage        "make test", and the driver's line coverage in it: SUITE="a b"
coverage:
	@exec tools/testing/coverage.sh

## make test-builds     compile for 32-bit ARM and for Debian's amd64 kernel
test-builds:
	@exec tools/testing/builds/run.sh

## make test-console    the text console under "fbcon=map:" and a deferred takeover
test-console:
	@exec tools/testing/console/run.sh

## make test-install    install from a clone of HEAD and from its package, and boot that:
##                        PART="dkms make tree"
test-install:
	@exec tools/testing/install/run.sh $(PART)

.PHONY: soak coverage test-builds test-console test-install
