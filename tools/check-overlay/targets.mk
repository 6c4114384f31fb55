# SPDX-License-Identifier: GPL-2.0-only

## make check-overlay   list an overlay's mistakes, or else what it gives, with no boot:
##                        OVERLAY=my.dtso BUS=i2c3|/path/of/bus
check-overlay:
	@KDIR='$(KDIR)' BUS='$(BUS)' exec tools/check-overlay/run.sh '$(OVERLAY)'

.PHONY: check-overlay
