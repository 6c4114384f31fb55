/* SPDX-License-Identifier: GPL-2.0-only */
/* is31ctl: bringing up a board with IS31FL37xx chips. */
#ifndef IS31CTL_H
#define IS31CTL_H

#include <stdbool.h>
#include <stddef.h>

#ifndef __printf
#define __printf(a, b)	__attribute((format(printf, a, b)))
#endif

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))

enum status { STATUS_OK, STATUS_FAULTY, STATUS_USAGE, STATUS_ERROR };

struct list {
	size_t count;
	char **item;
};

/* A list's items end with NULL, unless it has no items at all. */
#define for_each(name, list) \
	for (char **at_##name = (list).item, *name; at_##name && (name = *at_##name); at_##name++)

struct chip {
	const char *path;	/* its directory */
	const char *device;	/* "1-0050" */
	const char *model;	/* "is31fl3733a" */
	const char *label;	/* NULL if it has none */
	struct list leds;	/* the directories of those that were asked for */
	struct chip *next;
};

struct options {
	bool json;
	bool step;
	bool look;
	bool once;
	const char *color, *step_ms;	/* of text; NULL if not given */
	struct list operands;
	unsigned int delay_ms;
};

/* sysfs.c. What these return is freed only where the program may run for long. */
void *allocate(size_t size);
__printf(1, 2) char *format(const char *fmt, ...);
const char *last_name(const char *path);
bool has_file(const char *directory, const char *name);
int open_file(const char *directory, const char *name, int flags);
/* Without the last newline; NULL, with errno set, if it cannot be read. */
char *read_file(const char *directory, const char *name);
/* The same, but a failure ends the program. */
char *need_file(const char *directory, const char *name);
/* Returns 0 or an errno. */
int write_file(const char *directory, const char *name, const char *text);
/* The paths that match, with numbers in their natural order. */
struct list find_paths(const char *directory, const char *pattern);
void list_add(struct list *list, char *item);
struct list split_words(const char *text);

/* board.c */
bool any_chip_bound(void);
struct list find_displays(void);
struct chip *find_chips(char *const *names, bool leds_too);
char *chip_title(const struct chip *chip);
/* NULL if the kernel does not tell, as newer ones do not under a hardware trigger. */
char *led_brightness(const char *led);
char *led_trigger(const char *led);
bool led_is_dimmer(const char *led);
bool led_is_faulty(const char *led);

/* snapshot.c */
struct snapshot;
void snapshot_add(struct snapshot **all, const char *led);
bool snapshot_clear(struct snapshot *all);
bool snapshot_restore(const struct snapshot *all);

/* signals.c */
/* Returns a descriptor that is readable once one waits. */
int hold_signals(void);
/* Lets them take their course. */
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
enum status give_console(const struct chip *chips, const struct options *options);

#endif
