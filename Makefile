# SPDX-License-Identifier: GPL-2.0-only
# The commands. Kbuild says what the modules are made of.

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= build
override BUILD := $(abspath $(BUILD))
export BUILD

# "make help" prints the lines that start with ##, here and in tools/*/targets.mk.

## make                 build the modules for the running kernel, or another:
##                        KDIR=dir ARCH=arch CROSS_COMPILE=prefix
modules:
	@tools/qemu/headers.sh '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

## make install         install them and run depmod: INSTALL_MOD_PATH=root
# kbuild skips depmod where the headers come with no System.map, as Debian's do.
install: modules
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules_install
	PATH="$$PATH:/usr/sbin:/sbin" depmod -b '$(or $(INSTALL_MOD_PATH),/)' \
		"$$(cut -d '"' -f 2 '$(KDIR)/include/generated/utsrelease.h')"

## make clean           remove the modules and build/; cached kernels stay
clean:
	rm -rf build
	if [ -d '$(KDIR)' ]; then $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean; fi

## make demo            boot an emulated board, and watch its light beside a shell:
##                        OVERLAY=my.dtso
demo:
	@exec tools/qemu/demo.sh

## make test            run the selftests on the emulated board:
##                        SUITE="a b" TEST=name SEED=n JOBS=n
test:
	@exec tools/qemu/test.sh

## make lint            run the static checks, or some of them:
##                        CHECK="checkpatch shellcheck warnings sparse schema docs"
lint:
	@exec tools/lint/lint.sh $(CHECK)

## make help            print this
help:
	@sed -n 's/^## //p' $(MAKEFILE_LIST)
	@echo
	@echo 'The emulated board takes KERNEL=version|dir, FLAVOUR=debug|plain and BUILD=dir.'

.PHONY: modules install clean demo test lint help

-include tools/*/targets.mk
