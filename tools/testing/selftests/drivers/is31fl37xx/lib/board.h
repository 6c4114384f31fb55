/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Boards: an overlay's source becomes both the emulator's chips and the
 * kernel's devices. There is one board at a time; a new one replaces the last.
 *
 * The base board has the labels i2c0, i2c1, spi0 and gpio (8 lines, also an
 * interrupt controller); add to the root with "&{/} { ... };". Text is given
 * /dts-v1/, /plugin/ and the LED, GPIO and IRQ constants. All return 0 or
 * -errno, having printed why.
 */
#ifndef LIB_BOARD_H
#define LIB_BOARD_H

#include "chips.h"
#include "util.h"

#define ON		"default-state = \"on\";"
#define DISABLED	"status = \"disabled\";"
#define SDB		"powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;"
#define IICRST		"reset-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;"

/*
 * The source of one chip's node inside its bus, around @fmt's properties and
 * children. Its label is the device's name in C style: chip_1_0050, chip_spi0_0.
 *
 *	board_load("%s%s", chip_node(a, "%s", dot_node(1, 1, "")),
 *		   chip_node(b, "issi,sync-source = <&%s>;", chip_label(a)));
 */
__printf(2, 3) char *chip_node(const struct chip *chip, const char *fmt, ...);
char *chip_label(const struct chip *chip);
/* "led@<sw>,<cs>" with its reg and @properties. */
char *dot_node(unsigned int sw, unsigned int cs, const char *properties);
/* "multi-led-<n>" around @fmt's properties and children. */
__printf(2, 3) char *multi_node(unsigned int n, const char *fmt, ...);
/* One of colour RGB, with red, green and blue from @sw down, on @cs. */
char *rgb_node(unsigned int n, unsigned int sw, unsigned int cs, const char *properties);
/* "grid-0" on the first pins. Small grids keep tests quick: each LED takes time. */
char *grid_node(unsigned int width, unsigned int height, const char *properties);
/* A fixed regulator with that @label, which GPIO @line switches on when high. */
char *regulator_node(const char *label, unsigned int line);

/*
 * Wires the board and applies it. On return every probe has ended, but may have
 * failed: see chip_bound().
 */
__printf(1, 2) int board_load(const char *fmt, ...);
/* Likewise a whole overlay from /boards, such as "pimoroni-scroll-phat.dtso". */
int board_load_file(const char *name);
/* A board of one chip_node(). Also fails, with -ENODEV, if its probe did. */
__printf(2, 3) int board_load_chip(const struct chip *chip, const char *fmt, ...);

/*
 * The same in two steps, to set faults or quirks before the probe. Wiring
 * gives the emulator new chips, with random registers and a fresh mark, which
 * the kernel does not know of yet. A wired board can be applied again after
 * board_remove(), and its chips keep their state.
 */
__printf(1, 2) int board_wire(const char *fmt, ...);
int board_apply(void);
/* As board_apply(), but leaves the loading of modules to the system. */
int board_apply_bare(void);
/* Takes the devices from the kernel, those from new_device too. The chips stay. */
int board_remove(void);

/* Loads the LED driver's modules, where they are not loaded. */
int driver_load(void);
/* Unloads them all, and the display's. */
int driver_unload(void);

/* The EMU_OTHER_* that every chip is wired with from now on */
extern unsigned int board_answers;

/*
 * The two halves of a fixture; see harness.h. board_begin() clears away what a
 * crashed test left. board_end() removes the board, and fails if that does, on
 * a datasheet breach, or on a complaint in the kernel's log (see klog.h).
 */
int board_begin(void);
int board_end(void);

#endif
