# SPDX-License-Identifier: GPL-2.0-only
# make [O=DIR] [CC=compiler] [install DESTDIR=root PREFIX=/usr UDEVDIR=/lib/udev]

O ?= .
PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev
RULES := 60-is31fl37xx-console.rules
CFLAGS ?= -O2
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter

$(O)/is31ctl: $(wildcard *.[ch])
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

install: $(O)/is31ctl
	install -D -m 755 $< '$(DESTDIR)$(PREFIX)/bin/is31ctl'
	install -D -m 644 is31ctl.1 '$(DESTDIR)$(PREFIX)/share/man/man1/is31ctl.1'
	install -D -m 644 completion.sh '$(DESTDIR)$(PREFIX)/share/bash-completion/completions/is31ctl'
	install -D -m 644 -t '$(DESTDIR)$(UDEVDIR)/rules.d' 60-is31fl37xx-links.rules
	install -D -m 644 $(RULES).in '$(DESTDIR)$(UDEVDIR)/rules.d/$(RULES)'
	sed -i 's|@BINDIR@|$(PREFIX)/bin|' '$(DESTDIR)$(UDEVDIR)/rules.d/$(RULES)'

clean:
	$(RM) $(O)/is31ctl

.PHONY: install clean
