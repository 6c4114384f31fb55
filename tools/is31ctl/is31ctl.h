/* SPDX-License-Identifier: GPL-2.0-only */
/* is31ctl: using and bringing up a board with IS31FL37xx chips. */
#ifndef IS31CTL_H
#define IS31CTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef __printf
#define __printf(a, b)	__attribute((format(printf, a, b)))
#endif

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

#define CHIP_DRIVER	"is31fl37xx"
#define DISPLAY_DRIVER	"is31fl37xx-display"
#define PART_PREFIX	"is31fl37"
#define BLANKS		" \t\r\n"
#define DASH_HINT	"put \"--\" before a text that looks like an option"

enum status { STATUS_OK, STATUS_FAULTY, STATUS_USAGE, STATUS_ERROR };

/* The bytes of 0xrrggbb from the lowest up, which is also the order of their names */
enum part { BLUE, GREEN, RED, PARTS };

struct list {
	size_t count;
	char **item;
};

/* A list's items end with NULL, unless it has no items at all. */
#define for_each(name, list) \
	for (char **at_##name = (list).item, *name; at_##name && (name = *at_##name); at_##name++)

/* A chip that is described is not always there. */
enum chip_state { CHIP_BOUND, CHIP_UNBOUND, CHIP_NO_DEVICE };

struct chip {
	enum chip_state state;
	const char *path;	/* its directory, or its node's if it has no device */
	const char *node;	/* its directory in the device tree, or NULL */
	const char *device;	/* "1-0050", or else its node's path in the tree */
	const char *model;	/* "is31fl3733a" */
	const char *label;	/* NULL if it has none */
	struct list leds;	/* the directories of those that were asked for */
	struct chip *next;
};

#define for_each_chip(name, all) for (const struct chip *name = (all); name; name = name->next)

/* A display that is borrowed to draw on */
struct screen {
	const char *path;
	unsigned int width, height;
	uint32_t *pixels;	/* for screen_show() */
	int fd;
	/* What it showed */
	uint32_t *before;
	const char *message, *rounds;
	const char *area;	/* its text_area, or NULL if that is the whole */
	bool blanked;
	struct screen *next;
};

#define for_each_screen(name, all) for (const struct screen *name = (all); name; name = name->next)

struct options {
	bool json;
	bool step;
	bool look;
	bool once;
	bool loop;
	bool wait;
	/* NULL if not given */
	const char *color, *step_ms, *font, *align, *icon, *format, *min, *max;
	struct list operands;
	unsigned int delay_ms;
};

/* sysfs.c. What these return is freed only where the program may run for long. */
void *allocate(size_t size);
__printf(1, 2) char *format(const char *fmt, ...);
/* Cuts the blanks off its end, and returns where the rest begins. */
char *trim(char *text);
const char *last_name(const char *path);
bool has_file(const char *directory, const char *name);
int open_file(const char *directory, const char *name, int flags);
/* Without the last newline; NULL, with errno set, if it cannot be read. */
char *read_file(const char *directory, const char *name);
/* The same, but a failure ends the program. */
char *need_file(const char *directory, const char *name);
/* Returns 0 or an errno. */
int write_file(const char *directory, const char *name, const char *text);
/* The same, but a failure ends the program. */
void put_file(const char *directory, const char *name, const char *text);
/* The paths that match, with numbers in their natural order. */
struct list find_paths(const char *directory, const char *pattern);
void list_add(struct list *list, char *item);
struct list split_words(const char *text);
/* Waits for other runs, and says @waiting, if given, when it must. close() unlocks. */
int lock_directory(const char *directory, const char *waiting);

/* color.c */
/* A name or rrggbb. Anything else ends the program. */
uint32_t parse_color(const char *text);
unsigned int color_part(uint32_t rgb, enum part part);
/* Its largest part */
unsigned int color_peak(uint32_t rgb);

/* led.c. An LED is its directory. */
/* NULL if the kernel does not tell, as newer ones do not under a hardware trigger. */
char *led_brightness(const char *led);
char *led_trigger(const char *led);
bool led_is_dimmer(const char *led);
bool led_is_dark_dimmer(const char *led);
bool led_is_fill(const char *led);
bool led_is_faulty(const char *led);

/* tree.c. A node is its directory. */
/* The enabled ones */
struct list find_chip_nodes(void);
/* "/soc/i2c@7e804000/led-controller@74" */
const char *node_name(const char *node);
/* NULL if it has none */
char *node_of(const char *device);
/* The chip's grids that the display lists */
struct list find_tiles(const char *display, const struct chip *chip);
bool tile_has_colors(const char *tile);

/* display.c. A display is its directory. */
/* Bound or not */
struct list find_displays(void);
bool display_is_bound(const char *display);
bool display_is_blanked(const char *display);
const char *display_label(const char *display);
/* "/dev/fb0", or NULL */
const char *display_framebuffer(const char *display);
/* Opens that, and gives its upright size. A failure ends the program. */
int display_open(const char *display, unsigned int *width, unsigned int *height);
/* NULL if it is not found */
const char *display_dimmer(const char *display);
/* One LED, or on a kernel with no multicolor class one for each enum part */
struct list display_fill(const char *display);
bool display_has_color(const char *display);
/* By any name that "list" prints for it */
bool display_is_called(const char *display, const char *name);
bool display_is_on(const char *display, const struct chip *chip);

/* board.c */
/* Bound or not */
struct chip *find_chips(void);
struct chip *choose_chips(char *const *names, bool single_leds);
bool any_chip_bound(const struct chip *chips);
/* Why it is not bound */
const char *chip_trouble(const struct chip *chip);
/* Its own, and those of its displays */
struct list chip_dimmers(const struct chip *chip);
/* Until the program ends, against other runs that change LEDs and put them back */
void lock_board(void);
char *chip_title(const struct chip *chip);

/* snapshot.c */
struct snapshot;
void snapshot_add(struct snapshot **all, const char *led);
bool snapshot_take(struct snapshot *all);
bool snapshot_restore(const struct snapshot *all);

/* screen.c */
struct screen *screen_add(struct screen **all, const char *display);
/* Unblanks it, and waits until the chips show its pixels. Returns 0 or an errno. */
int screen_show(const struct screen *screen);
bool screen_restore(const struct screen *all);

/* signals.c */
/* Returns a descriptor that is readable once one waits. */
int hold_signals(void);
/* That descriptor again, or -1 if they were never held. */
int held_signals(void);
/* Ends the program if one waits. */
void release_signals(void);
/* These two give false if a signal waits. */
bool pause_ms(unsigned int ms);
bool await_input(int fd, short events);
unsigned long long now_ms(void);

/* The commands */
enum status list_board(const struct chip *chips, const struct options *options);
enum status find_faults(const struct chip *chips, const struct options *options);
enum status identify_leds(const struct chip *chips, const struct options *options);
enum status check_board(const struct chip *chips, const struct options *options);
enum status show_text(const struct chip *chips, const struct options *options);
enum status show_clock(const struct chip *chips, const struct options *options);
enum status show_notice(const struct chip *chips, const struct options *options);
enum status show_graph(const struct chip *chips, const struct options *options);
enum status fill_display(const struct chip *chips, const struct options *options);
enum status clear_display(const struct chip *chips, const struct options *options);
enum status dim_display(const struct chip *chips, const struct options *options);
enum status give_console(const struct chip *chips, const struct options *options);

#endif
