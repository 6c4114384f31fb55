# SPDX-License-Identifier: GPL-2.0-only
# make [O=DIR] [CC=compiler] [install DESTDIR=root PREFIX=/usr UDEVDIR=/lib/udev]
# PKG_CONFIG finds libpng and giflib, or LIBRARY_FLAGS says where they are. With
# PICTURES=required, it is an error to lack one.

O ?= .
PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev
UNITDIR ?= $(PREFIX)/lib/systemd/system
CONSOLE_RULE = $(DESTDIR)$(UDEVDIR)/rules.d/60-is31fl37xx-console.rules
CLOCK_UNIT = $(DESTDIR)$(UNITDIR)/is31ctl-clock@.service
CFLAGS ?= -O2
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter

COMPILE = $(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LIBRARY_FLAGS)

$(O)/is31ctl: $(wildcard *.[ch]) libraries.sh ../../include/linux/leds-is31fl37xx-version.h
	libraries=$$(sh libraries.sh $(COMPILE)) && \
	$(COMPILE) -o $@ $(filter %.c,$^) $$libraries -lm

install: $(O)/is31ctl
	install -D -m 755 $< '$(DESTDIR)$(PREFIX)/bin/is31ctl'
	install -D -m 644 is31ctl.1 '$(DESTDIR)$(PREFIX)/share/man/man1/is31ctl.1'
	install -D -m 644 completion.sh '$(DESTDIR)$(PREFIX)/share/bash-completion/completions/is31ctl'
	install -D -m 644 -t '$(DESTDIR)$(UDEVDIR)/rules.d' *.rules ../packaging/*.rules
	install -D -m 644 60-is31fl37xx-console.rules.in '$(CONSOLE_RULE)'
	install -D -m 644 is31ctl-clock@.service.in '$(CLOCK_UNIT)'
	sed -i 's|@BINDIR@|$(PREFIX)/bin|' '$(CONSOLE_RULE)' '$(CLOCK_UNIT)'
	install -D -m 644 ../packaging/sysusers.conf '$(DESTDIR)$(PREFIX)/lib/sysusers.d/is31fl37xx.conf'
ifeq ($(DESTDIR),)
	PATH="$$PATH:/usr/sbin:/sbin" groupadd --force --system leds || \
		echo 'warning: the group "leds" was not made; the udev rule and the clock need it' >&2
endif

clean:
	$(RM) $(O)/is31ctl

.PHONY: install clean
