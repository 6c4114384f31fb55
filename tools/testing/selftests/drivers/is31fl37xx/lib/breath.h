/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Breath engines, as the chip holds them and as an abm trigger's files do.
 * Settings are text: rise, hold, fall, off, repeat, start and end. Engines
 * count from 1. A check returns 0, or prints what it saw and returns -errno.
 */
#ifndef LIB_BREATH_H
#define LIB_BREATH_H

#include "chips.h"
#include "util.h"

/* At a chip's reset frequency */
#define BREATH_DEFAULT	"840 420 840 420 -1 rise off"
/* Skipping this much time plays any test's run to its end. */
#define BREATH_AGES_MS	1000000
/* The properties that wire INTB */
#define BREATH_INTB	"interrupt-parent = <&gpio>; interrupts = <3 IRQ_TYPE_LEVEL_LOW>;"

/* A chip with @properties and four LEDs, on dots 1,1 to 1,4. */
char *breath_node(const struct chip *chip, const char *properties);
int breath_board(const struct chip *chip, const char *properties);
/* The LED on dot 1,@cs of such a chip. */
char *breath_led(const struct chip *chip, unsigned int cs);

/* Writes the files in order, as many as there are words. */
int abm_write(const char *led, const char *settings);
char *abm_read(const char *led);
/* Puts @led on the engine's trigger, writes @settings, and waits until the chip plays them. */
int abm_play(const struct chip *chip, const char *led, unsigned int engine, const char *settings);
/* Waits until the state file reads "finished". */
int abm_finishes(const char *led);
/* Writes hw_pattern. The second puts @led on the pattern trigger first. */
int set_pattern(const char *led, const char *pattern);
int begin_pattern(const char *led, const char *pattern);

/* Waits until the engine has latched @settings and is started. */
int engine_plays(const struct chip *chip, unsigned int engine, const char *settings);
/* Waits until just these dots are on engines: "1,1=3 1,2=1" is SW,CS=engine. */
int engines_drive(const struct chip *chip, const char *dots);
/* Plays a while, and checks that the dot went all the way up and down. */
int dot_breathes(const struct chip *chip, unsigned int sw, unsigned int cs);
/* Once the buses rest: no dot is on an engine, and the picture is @dots and stays so. */
int chip_steady(const struct chip *chip, const char *dots);

#endif
