/* SPDX-License-Identifier: GPL-2.0-only */
/* is31ctl check: what its parts share. */
#ifndef IS31CTL_CHECK_H
#define IS31CTL_CHECK_H

#include "is31ctl.h"

/* An eighth of the current, so that a full frame overloads no supply */
#define CHECK_DIMMER	"32"

enum verdict { PASSED, SKIPPED, NOTED, FAILED };
enum pattern { DARK, BRIGHT, FAINT, CHEQUERED };

/* A chip under test */
struct subject {
	const struct chip *chip;
	const char *dimmer;
	struct list dots;	/* its other LEDs */
	struct list breathers;	/* those of them that have engines */
	bool has_effects;	/* of the whole chip, on its dimmer */
	unsigned long errors;	/* bus_errors, when last looked at */
	struct list findings;
	bool slept;
	struct subject *next;
};

#define for_each_subject(name, all) for (struct subject *name = (all); name; name = name->next)

/* stage.c: taking the board over, and giving it back */
struct subject *stage_take(const struct chip *chips);
bool stage_give_back(void);
void stage_change(const char *directory, const char *name, const char *value);
void stage_draw(struct subject *all, enum pattern pattern);
void stage_light(struct subject *all, const struct subject *only);
void stage_darken(struct subject *all);

/* report.c */
__printf(4, 5)
void judge(struct subject *subject, enum verdict verdict, const char *test, const char *fmt, ...);
/* 0 if the tree does not say */
unsigned long bus_hz(const struct chip *chip);
enum status print_report(struct subject *all, const struct chip *chips);

/* meter.c: what the kernel tells of the traffic */
struct flush {
	unsigned long bit_times, time_us;
};

bool is_spi(const struct chip *chip);
bool meter_start(void);
void meter_stop(void);
struct flush meter_best(const struct chip *chip);
void log_start(void);
struct list log_since_start(void);
struct list log_whole(void);
bool log_is_about(const char *line, const char *device);
/* -1 if it has no interrupt */
long interrupt_count(const struct chip *chip);

/* look.c */
/* False if the input ends first */
bool ask_questions(struct subject *all);

#endif
