# SPDX-License-Identifier: GPL-2.0-only

## make soak            a million random operations against a reference model: SEED=n
soak:
	@SUITE=random DEPTH=$(or $(DEPTH),250) V=1 exec tools/testing/host/run.sh

## make coverage        "make test", and the driver's line coverage in it: SUITE="a b"
coverage:
	@exec tools/testing/coverage.sh

## make test-builds     compile for 32-bit ARM and for Debian's amd64 kernel
test-builds:
	@exec tools/testing/builds/run.sh

## make test-console    the text console under "fbcon=map:" and a deferred takeover
test-console:
	@exec tools/testing/console/run.sh

## make test-no-fb      a display on a kernel with no framebuffer support
test-no-fb:
	@exec tools/testing/no-fb/run.sh

## make test-systemd    boot Debian's systemd, with the clock's unit and the group leds
test-systemd:
	@exec tools/testing/systemd/run.sh

## make test-install    install from a clone of HEAD and from its package, and boot that:
##                        PART="dkms make tree"
test-install:
	@exec tools/testing/install/run.sh $(PART)

## make guide-pictures  run the manual's guides on the emulated board, and draw their pictures anew
guide-pictures:
	@exec tools/testing/manual/pictures.sh

.PHONY: soak coverage test-builds test-console test-no-fb test-systemd test-install guide-pictures
