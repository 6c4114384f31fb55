# SPDX-License-Identifier: GPL-2.0-only
# The commands. Kbuild says what the modules are made of.

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= build
override BUILD := $(abspath $(BUILD))
export BUILD
MODULE_ROOT = $(or $(INSTALL_MOD_PATH),$(DESTDIR))
# As in kbuild, a CC in the environment does not count.
TOOL_CC = $(if $(filter command,$(origin CC)),$(CC),$(CROSS_COMPILE)gcc)

# "make help" prints the lines that start with ##, here and in tools/*/targets.mk.

## make                 build the modules for the running kernel, or another:
##                        KDIR=dir ARCH=arch CROSS_COMPILE=prefix
modules:
	@tools/qemu/headers.sh '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

## make install         install them, is31ctl, its udev rules and unit, and run depmod:
##                        INSTALL_MOD_PATH=root or DESTDIR=root, PREFIX=/usr/local
# kbuild skips depmod where the headers come with no System.map, as Debian's do.
install: modules
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' INSTALL_MOD_PATH='$(MODULE_ROOT)' modules_install
	PATH="$$PATH:/usr/sbin:/sbin" depmod -b '$(or $(MODULE_ROOT),/)' \
		"$$(cut -d '"' -f 2 '$(KDIR)/include/generated/utsrelease.h')"
	@tools/packaging/install-tool.sh '$(TOOL_CC)' '$(or $(DESTDIR),$(INSTALL_MOD_PATH))'

## make clean           remove the modules and build/; cached kernels stay
clean:
	rm -rf build
	if [ -d '$(KDIR)' ]; then $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean; fi

## make demo            boot an emulated board, and watch its light beside a shell:
##                        OVERLAY=my.dtso FILES="a.png b.gif"
demo:
	@exec tools/qemu/demo.sh

## make check           test the driver's logic on the host, with no kernel:
##                        SUITE="a b" TEST=name SEED=n JOBS=n DEPTH=n V=1
check:
	@exec tools/testing/host/run.sh

## make test            that, and the selftests on the emulated board:
##                        SUITE="a b" TEST=name SEED=n JOBS=n
test:
	@exec tools/qemu/test.sh

## make test-all        the same at length, on a kernel with KASAN and lockdep
test-all:
	@exec tools/qemu/test.sh --all

## make lint            run the static checks, or some of them:
##                        CHECK="checkpatch shellcheck warnings layers sparse schema docs"
lint:
	@exec tools/lint/lint.sh $(CHECK)

## make compile_commands.json
##                      tell clangd and the like how each file is compiled
compile_commands.json:
	@exec tools/host/compile-commands.sh

## make help            print this
help:
	@sed -n 's/^## //p' $(MAKEFILE_LIST)
	@echo
	@echo 'The emulated board takes KERNEL=version|dir, FLAVOUR=plain|debug|no-multicolor|no-fb|console'
	@echo 'and BUILD=dir. With neither of the first two, the demo boots the kernel of Debian.'

.PHONY: modules install clean demo check test test-all lint compile_commands.json help

-include tools/*/targets.mk
