# SPDX-License-Identifier: GPL-2.0-only
# make [O=DIR] [CC=compiler] [install DESTDIR=root PREFIX=/usr]

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter

$(O)/is31ctl: $(wildcard *.[ch])
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

install: $(O)/is31ctl
	install -D -m 755 $< '$(DESTDIR)$(PREFIX)/bin/is31ctl'
	install -D -m 644 is31ctl.1 '$(DESTDIR)$(PREFIX)/share/man/man1/is31ctl.1'

clean:
	$(RM) $(O)/is31ctl

.PHONY: install clean
