/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a register family tells the core, and what the bus glue hands to it.
 *
 * The core knows dots and never registers; a family knows registers and never
 * sysfs. Dots are numbered sw * cs_pins + cs, with pins counted from 0.
 */
#ifndef IS31FL37XX_CHIP_H
#define IS31FL37XX_CHIP_H

#include <linux/bits.h>
#include <linux/pm.h>
#include <linux/regmap.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#define IS31_DRIVER_NAME	"is31fl37xx"
#define IS31_MAX_DOTS		198
#define IS31_ENGINES		3

/* From a family's check: the chip may or may not hold what it was given. */
#define IS31_IN_DOUBT		1

struct is31_breath;
struct is31_chip;

/* Pins and registers that a family has; each allows some properties. */
#define IS31_HAS_ISET		BIT(0)
#define IS31_HAS_PVCC		BIT(1)
#define IS31_HAS_VIO		BIT(2)
#define IS31_HAS_IICRST		BIT(3)
#define IS31_HAS_INTB		BIT(4)
#define IS31_HAS_SYNC		BIT(5)
#define IS31_HAS_SCALING	BIT(6)
#define IS31_HAS_SCAN_ROWS	BIT(7)
#define IS31_HAS_PHASE_DELAY	BIT(8)
#define IS31_HAS_AUDIO		BIT(9)

/* Properties that pick a register code from a table. */
enum is31_option {
	IS31_OPT_PWM_HZ,
	IS31_OPT_SW_PULL,
	IS31_OPT_CS_PULL,
	IS31_OPT_SPREAD_PERCENT,
	IS31_OPT_SPREAD_CYCLE,
	IS31_OPT_ROLLOFF_CELSIUS,
	IS31_OPT_ROLLOFF_PERCENT,
	IS31_OPTIONS
};

/* Marks a code that is reserved, or that repeats another. */
#define IS31_SKIP		U32_MAX
/* The code of an option that is off. */
#define IS31_UNSET		(-1)

/**
 * struct is31_choice - the values of one option
 * @values: what each register code means
 * @count: number of codes
 * @fallback: the code for a board that does not say, or IS31_UNSET
 * @always: the table to use for an always-connected resistor, if there is one
 */
struct is31_choice {
	const u32 *values;
	unsigned int count;
	int fallback;
	const struct is31_choice *always;
};

#define IS31_VALUES(...)						\
	.values = (const u32 []){ __VA_ARGS__ },			\
	.count = sizeof((const u32 []){ __VA_ARGS__ }) / sizeof(u32)

/**
 * struct is31_breath_ops - the auto-breath engines of a family
 * @assign: connect each dot to its engine (1-3, or 0 for none)
 * @start: program all engines and start them from the beginning
 * @read_finished: fetch and clear the mask of engines whose run has ended
 * @mute: release INTB and keep it released, until the settings are written again
 */
struct is31_breath_ops {
	int (*assign)(struct is31_chip *chip, const u8 *old, const u8 *new);
	int (*start)(struct is31_chip *chip, const struct is31_breath *breath);
	int (*read_finished)(struct is31_chip *chip, unsigned long *engines);
	int (*mute)(struct is31_chip *chip);
};

/**
 * struct is31_family - chips that share a register layout
 * @features: IS31_HAS_* flags
 * @max_level: a dot's highest level
 * @global_steps: the global setting that would give the full current
 * @iset_uv: full current times the ISET resistor
 * @iset_ohms: the datasheet's usual ISET resistor
 * @rated_ua: the most that the datasheet rates a CS pin for, where a resistor sets it
 * @pwm_hz: PWM frequency of its chips that offer no choice
 * @audio_ua: what a dot typically draws under audio modulation
 * @grid_rows: SW pins of a grid that lists none
 * @colors_on_cs: boards put a pixel's colours on CS pins
 * @may_need_sdb: the datasheet does not promise an answer while SDB is low
 * @load_running: the datasheet does not promise that dots take writes in shutdown
 * @level_page: the page that @write_levels writes
 * @set_limit: turn led-max-microamp (U32_MAX if absent) into the chip's full_ua
 *	and global_limit; returns the lowest limit that the chip can keep
 * @prepare: derive the rest of the configuration from the described dots
 * @identify: fail with -ENODEV, without writing, if it is not this chip; optional
 * @reset: optional
 * @watch: make a later reset show to @check; optional
 * @check: 0 if the chip has kept its registers, -ESTALE if it was reset, or
 *	IS31_IN_DOUBT; optional
 * @write_mode: write the chip's mode
 * @write_functions: write the mode, the global current and all fixed settings
 * @write_wiring: write the per-dot registers that never change; optional
 * @write_global: write the global current
 * @write_levels: change the dots from @old, which is NULL if unknown, to @new.
 *	The budget relies on them taking effect at once or in ascending order.
 * @check_readback: fail if registers cannot be read on this board; optional
 * @detect: test the lit dots, at the lowest global current; optional
 * @breath: optional
 *
 * All that touch the bus are called by the worker, with the bus lock held.
 */
struct is31_family {
	unsigned int features;
	u8 max_level;
	u16 global_steps;
	u32 iset_uv;
	u32 iset_ohms;
	u32 rated_ua;
	u32 pwm_hz;
	u32 audio_ua;
	u8 grid_rows;
	bool colors_on_cs;
	bool may_need_sdb;
	bool load_running;
	u8 level_page;

	u32 (*set_limit)(struct is31_chip *chip, u32 max_ua);
	int (*prepare)(struct is31_chip *chip);
	int (*identify)(struct is31_chip *chip);
	int (*reset)(struct is31_chip *chip);
	int (*watch)(struct is31_chip *chip);
	int (*check)(struct is31_chip *chip);
	int (*write_mode)(struct is31_chip *chip);
	int (*write_functions)(struct is31_chip *chip);
	int (*write_wiring)(struct is31_chip *chip);
	int (*write_global)(struct is31_chip *chip, u8 global);
	int (*write_levels)(struct is31_chip *chip, const u8 *old, const u8 *new);
	int (*check_readback)(struct is31_chip *chip);
	int (*detect)(struct is31_chip *chip, unsigned long *open, unsigned long *shorted);
	const struct is31_breath_ops *breath;
};

/**
 * struct is31_info - one chip's table row
 * @name: part number, for messages
 * @family: its register family
 * @regmap: its regmap configuration
 * @sw_pins: rows of its matrix
 * @cs_pins: columns of its matrix
 * @paged: pages are chosen through the lock and command registers, as opposed
 *	to being part of each register's address
 * @leave_test_mode: where noise can stop the scan. A wrong byte in this sequence
 *	can trim the chip for good, so it is only for a refresh that a user asks for.
 * @cs_offset: offset of each CS pin within a row of registers, if the row has holes
 * @options: its tables, NULL where there is no choice
 */
struct is31_info {
	const char *name;
	const struct is31_family *family;
	const struct regmap_config *regmap;
	u8 sw_pins;
	u8 cs_pins;
	bool paged;
	int (*leave_test_mode)(struct is31_chip *chip);
	const u8 *cs_offset;
	const struct is31_choice *options[IS31_OPTIONS];
};

/**
 * struct is31_bus - how a chip is attached
 * @regmap: made from the chip's regmap configuration
 * @max_write: most data bytes in one write
 * @max_read: most data bytes in one read
 * @address: its I2C address, or 0 on SPI
 * @irq: INTB, or 0
 */
struct is31_bus {
	struct regmap *regmap;
	size_t max_write;
	size_t max_read;
	u16 address;
	int irq;
};

extern const struct is31_info is31fl3723_info;
extern const struct is31_info is31fl3730_info;
extern const struct is31_info is31fl3733_info;
extern const struct is31_info is31fl3733a_info;
extern const struct is31_info is31fl3733b_info;
extern const struct is31_info is31fl3736_info;
extern const struct is31_info is31fl3737_info;
extern const struct is31_info is31fl3737b_info;
extern const struct is31_info is31fl3743a_info;
extern const struct is31_info is31fl3743b_info;

extern const struct dev_pm_ops is31fl37xx_pm_ops;
extern const struct attribute_group *is31fl37xx_groups[];

int is31fl37xx_probe(struct device *dev, const struct is31_info *info,
		     const struct is31_bus *bus);
void is31fl37xx_shutdown(struct device *dev);

#endif
