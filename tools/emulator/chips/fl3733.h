/* SPDX-License-Identifier: GPL-2.0-only */
/* The IS31FL3733 family: its breath engines, and what only the IS31FL3737 does. */
#ifndef EMU_FL3733_H
#define EMU_FL3733_H

#include "chip.h"

/* breath.c. @step_ms is the shortest rise at the chip's PWM frequency. */
bool engine_reserved(unsigned int index, uint8_t val);
void engine_restart(struct engine *engine);
void engine_decode(const struct engine *engine, unsigned int step_ms, struct emu_engine *out);
double engine_steps_left(const struct engine *engine);
bool engine_run(struct chip *chip, struct engine *engine, double steps);

/* fl3733.c; any chip may be passed. */
bool fl3733_has_test_mode(const struct chip *chip);
void fl3733_power_on(struct chip *chip);

#endif
