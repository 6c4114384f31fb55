/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the loaded board offers to programs, as text. A subject is one of
 *
 *	module leds_is31fl37xx
 *	chip 1-0050
 *	display ticker
 *	led keys::dimmer
 *	trigger abm1 keys:rgb:pixel-0-0
 *
 * and its facts are lines such as "max_brightness 444 255": a file, its mode and
 * its contents. What belongs to the kernel, and differs between kernels, is left out.
 */
#ifndef LIB_SURVEY_H
#define LIB_SURVEY_H

/*
 * Each fact has a tab before it and a newline after it; "" if there is no such
 * subject. Asking about a trigger changes its LED, so ask about those last.
 */
char *survey_facts(const char *subject);

/*
 * Prints the whole board: a paragraph for the subjects that share their facts.
 * A grid's LEDs are one subject if they are alike: "led pixel-{0..15}-{0..3}".
 */
void survey_print(void);

#endif
