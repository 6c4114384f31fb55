/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips, as their datasheets give them, and where the tests wire them. */
#ifndef LIB_CHIPS_H
#define LIB_CHIPS_H

#include <stdbool.h>
#include <stdint.h>

enum chip_model {
	IS31FL3737, IS31FL3733A, IS31FL3723, IS31FL3730, IS31FL3743B,
	IS31FL3733, IS31FL3733B, IS31FL3736, IS31FL3737B, IS31FL3743A,
	IS31FL3731, IS31FL3741, IS31FL3741A, IS31FL3745, IS31FL3746A,
	CHIP_MODELS
};

/* Sets of chips, for CHIP_FIXTURE() and chip_is(). Combine them with |, & and ~. */
#define ONLY(model)	(1U << (model))
#define CHIPS_ALL	(ONLY(CHIP_MODELS) - 1)
#define CHIPS_3730	ONLY(IS31FL3730)
#define CHIPS_3731	ONLY(IS31FL3731)
#define CHIPS_3741	(ONLY(IS31FL3741) | ONLY(IS31FL3741A))
#define CHIPS_3743	(ONLY(IS31FL3743A) | ONLY(IS31FL3743B) | ONLY(IS31FL3745) | \
			 ONLY(IS31FL3746A))
#define CHIPS_3733	(CHIPS_ALL & ~(CHIPS_3730 | CHIPS_3731 | CHIPS_3741 | CHIPS_3743))
#define CHIPS_SPI	ONLY(IS31FL3743B)
#define CHIPS_I2C	(CHIPS_ALL & ~CHIPS_SPI)
/* One chip of each register family */
#define CHIPS_FAMILIES	(ONLY(IS31FL3733A) | CHIPS_3730 | CHIPS_3731 | ONLY(IS31FL3741A) | \
			 ONLY(IS31FL3743B))

/* Features */
#define CHIPS_GLOBAL	(CHIPS_ALL & ~CHIPS_3731)	/* a global current */
#define CHIPS_SCALING	(CHIPS_3741 | CHIPS_3743)
#define CHIPS_DETECT	(CHIPS_3733 | CHIPS_SCALING)	/* also pulls and PVCC */
#define CHIPS_SYNC	(CHIPS_3733 | (CHIPS_3743 & ~ONLY(IS31FL3746A)))
#define CHIPS_BREATH	CHIPS_3733			/* also IICRST, INTB and VIO */
#define CHIPS_FREQUENCY	(ONLY(IS31FL3733A) | ONLY(IS31FL3723) | ONLY(IS31FL3733B) | \
			 ONLY(IS31FL3737B) | ONLY(IS31FL3741A))

struct chip {
	enum chip_model model;
	const char *name;	/* "is31fl3733a" */
	unsigned int sw_pins;	/* IS31FL3730: 22, though not all at once */
	unsigned int cs_pins;
	unsigned int max_level;	/* of a dot: 255 or 1 */
	unsigned int max_global;	/* emu_state.global at full current */
	unsigned int iset_ohms;	/* the default; 0 where there is no resistor */
	unsigned int iset_volts;	/* full-scale current is this over the resistor */
	unsigned int pull_ohms;	/* the default */
	/* The emulator's number for the function page, and the register of the global current */
	unsigned int function_page, global_reg;

	/* Its place on the board */
	const char *bus;	/* the bus's label: "i2c1" or "spi0" */
	unsigned int address;	/* or chip select */
	uint32_t id;		/* the emulator's name for it */
	const char *device;	/* the kernel's: "1-0050" or "spi0.0" */
};

/* A chip at its usual place: I2C bus 1 at its lowest address, or chip select 0. */
const struct chip *chip_get(enum chip_model model);
/* A chip elsewhere. On SPI, @bus is 0 and @address is the chip select. */
const struct chip *chip_at(enum chip_model model, unsigned int bus, unsigned int address);
/* The @n-th (0-3) chip of the same model on the same bus; 0 is the usual place. */
const struct chip *chip_sibling(const struct chip *chip, unsigned int n);
bool chip_is(const struct chip *chip, unsigned int set);

#endif
