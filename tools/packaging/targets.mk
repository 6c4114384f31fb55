# SPDX-License-Identifier: GPL-2.0-only

## make overlays        compile dts/*.dtso into build/overlays, or your own:
##                        OVERLAY=my.dtso BUS=i2c3|/path/of/bus
overlays:
	@KDIR='$(KDIR)' BUS='$(BUS)' tools/packaging/overlays.sh '$(BUILD)/overlays' $(OVERLAY)
	@echo 'The overlays are in $(BUILD)/overlays'

## make deb             make a DKMS package with the overlays and is31ctl in build/:
##                        CROSS_COMPILE=prefix
deb:
	@KDIR='$(KDIR)' exec tools/packaging/deb.sh '$(BUILD)'

.PHONY: overlays deb
