/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chips: a file for each register family, and a table row for each part.
 * The layers above know dots and never registers. Dots are numbered
 * sw * cs_pins + cs, with pins counted from 0.
 */
#ifndef IS31FL37XX_CHIPS_H
#define IS31FL37XX_CHIPS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "bus/bus.h"

#define IS31_MAX_SW		24
#define IS31_MAX_CS		40
#define IS31_MAX_DOTS		351
#define IS31_ENGINES		3
#define IS31_AUDIO_GAINS	8

/* From a check: the chip holds what it was given, or it may not. */
enum is31_verdict { IS31_INTACT, IS31_IN_DOUBT };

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

/* The values of one option */
struct is31_choice {
	const u32 *values;	/* by register code */
	unsigned int count;
	int fallback;		/* the code for a board that does not say, or IS31_UNSET */
	const struct is31_choice *always;	/* for an always-connected resistor */
};

/* What the description says of a dot, beside its LED's IS31FL37XX_RETAIN_* */
#define IS31_DOT_MENTIONED	BIT(2)	/* if only by a disabled node */
#define IS31_DOT_IN_LED		BIT(3)
#define IS31_DOT_IN_LED_GRID	BIT(4)
#define IS31_DOT_IN_PICTURE	BIT(5)	/* in a display-only grid */
#define IS31_DOT_IN_GRID	(IS31_DOT_IN_LED_GRID | IS31_DOT_IN_PICTURE)
#define IS31_DOT_DESCRIBED	(IS31_DOT_IN_LED | IS31_DOT_IN_GRID)

enum is31_phase { IS31_RISE, IS31_HOLD, IS31_FALL, IS31_OFF, IS31_PHASES };

/* What a board's description comes to. It does not change after probe. */
struct is31_config {
	const struct is31_part *part;
	const struct is31_family *family;
	unsigned int dots;
	u32 iset_ohms;
	u32 full_ua;		/* a dot's peak current at global_steps */
	u8 global_limit;
	u32 budget_ua;		/* 0 for none */
	u32 full_load;		/* the sum of level x scale that averages full_ua */
	s8 option[IS31_OPTIONS];
	u32 pwm_hz;
	u8 rows;		/* SW pins that dots may use */
	bool rows_given;
	u8 scan_code;		/* the family's code for the scanned pins */
	bool phase_delay;
	bool audio_input;
	u8 first_step[IS31_PHASES];	/* of a breath's times */
	u16 scans_us;		/* what detection needs: two scans, with a margin */
	u8 *scale;		/* for each dot; NULL without IS31_HAS_SCALING */
	u8 *flags;		/* IS31_DOT_*, for each dot */
};

/* The settings of one breath engine. */
struct is31_breath {
	u8 step[IS31_PHASES];	/* as struct is31_breath_ops counts them */
	u16 loops;		/* 0 is endless */
	u8 start;		/* enum is31_phase */
	bool end_on;
};

enum is31_role { IS31_ROLE_NONE, IS31_ROLE_LEADER, IS31_ROLE_FOLLOWER };

/* What a chip's function registers hold, beside the configuration. */
struct is31_mode {
	bool run;
	bool breathe;
	bool audio;
	s8 audio_gain_db;
	u8 global;
	enum is31_role role;
};

/* What detection found of a dot */
#define IS31_FAULT_OPEN		BIT(0)
#define IS31_FAULT_SHORT	BIT(1)

/* The part of a series of writes that is to be sent, on I2C. */
struct is31_slice {
	size_t skip;		/* data bytes that are yet to be passed over */
	unsigned int bit_times;	/* the most that the worker's step may cost in all */
	int last_page;		/* the step will end with a select of this one */
	size_t sent;
	bool full;		/* bytes were left for the next slice */
};

/* A chip as its family sees it. The bus lock guards it. */
struct is31_hw {
	struct is31_bus *bus;
	const struct is31_config *config;
	const struct is31_mode *mode;
	int page;			/* or IS31_NO_PAGE */
	u8 level_page;			/* where the next change of levels is likely to start */
	unsigned int select_bit_times;	/* what the last change of page cost */
	bool lock_open;			/* on purpose: a reset closes it, and so shows */
	struct is31_slice *slice;	/* while set, writes are cut down to it */
	unsigned int repaired;		/* the bytes that this pass of slices has rewritten */
	ktime_t lit_at;			/* when it may last have begun to scan */
	void *priv;			/* the family's; zeroed whenever the chip is forgotten */
};

/* The auto-breath engines of a family */
struct is31_breath_ops {
	/*
	 * Its one engine fades the whole chip, up to each dot's level, and always starts
	 * with the rise. Dots are not connected to it, so there is no @assign or @release.
	 */
	bool whole_chip;
	u16 max_loops;
	u8 last_step[IS31_PHASES];

	unsigned int (*step_ms)(const struct is31_config *config, enum is31_phase phase, u8 step);
	/* Connect each dot to its engine (1-3, or 0 for none). */
	int (*assign)(struct is31_hw *hw, const u8 *old, const u8 *new);
	/* Disconnect the dots that @new moves, and make them 0 in @old. */
	int (*release)(struct is31_hw *hw, u8 *old, const u8 *new);
	/* Program all engines, and start them from the beginning. */
	int (*start)(struct is31_hw *hw, const struct is31_breath *breath);
	/* Fetch and clear the mask of engines whose run has ended. */
	int (*read_finished)(struct is31_hw *hw, unsigned long *engines);
	/* Keep INTB released, until the chip is set up again. Without this, INTB is not used. */
	int (*mute)(struct is31_hw *hw);
};

/* The dots that a chip blinks by itself, all with one period */
struct is31_blink {
	u8 steps;		/* of the time that they are lit, and dark; 0 for no blinking */
	DECLARE_BITMAP(dots, IS31_MAX_DOTS);
};

struct is31_blink_ops {
	u16 step_ms;
	u8 max_steps;
	/* Write what differs from the last call. */
	int (*write)(struct is31_hw *hw, const struct is31_blink *blink);
};

/**
 * struct is31_family - chips that share a register layout
 * @features: IS31_HAS_* flags
 * @max_level: a dot's highest level
 * @global_steps: the global setting that would give the full current
 * @test_global: the global setting that @detect uses
 * @iset_uv: full current times the ISET resistor
 * @iset_ohms: the datasheet's usual ISET resistor
 * @rated_ua: the most that the datasheet rates a CS pin for, where a resistor sets it
 * @pwm_hz: PWM frequency of its chips that offer no choice
 * @audio_ua: what a dot typically draws under audio modulation, where that takes the place
 *	of the current setting; 0 where it only scales the levels
 * @audio_gains_db: what the audio input can be set to
 * @grid_rows: SW pins of a grid that lists none, if not all
 * @colors_on_cs: boards put a pixel's colours on CS pins
 * @may_need_sdb: the datasheet does not promise an answer while SDB is low
 * @load_running: nor that dots take writes in shutdown
 * @level_page: the page on which @write_levels ends, unless it tells struct is31_hw another
 * @priv_size: of its private state for each chip
 * @map: where a file serves several families, its own table for this one
 * @set_limit: where no resistor does, turn led-max-microamp (U32_MAX if absent)
 *	into full_ua and global_limit; returns the lowest limit that can be kept
 * @prepare: derive the rest of the configuration from the dots, or say @why not
 * @nth_dot: the order in which levels take effect, if not that of the dots
 * @reset: optional
 * @write_mode: write the mode, less the global current
 * @write_global: write that. With none, the core scales the levels, which must then
 *	change all at once.
 * @write_functions: write both, and all fixed settings
 * @write_wiring: write the per-dot registers that never change; optional
 * @write_levels: change the dots from @old, which is NULL if unknown, to @new
 * @detect: test the lit dots, and add IS31_FAULT_* to @faults. The global setting
 *	is 1 before and after. Optional.
 * @breath: optional
 * @blink: optional
 */
struct is31_family {
	unsigned int features;
	u8 max_level;
	u16 global_steps;
	u8 test_global;
	u32 iset_uv;
	u32 iset_ohms;
	u32 rated_ua;
	u32 pwm_hz;
	u32 audio_ua;
	s8 audio_gains_db[IS31_AUDIO_GAINS];
	u8 grid_rows;
	bool colors_on_cs;
	bool may_need_sdb;
	bool load_running;
	u8 level_page;
	size_t priv_size;
	const void *map;

	u32 (*set_limit)(struct is31_config *config, u32 max_ua);
	int (*prepare)(struct is31_config *config, char *why, size_t size);
	unsigned int (*nth_dot)(unsigned int n);
	int (*reset)(struct is31_hw *hw);
	int (*write_mode)(struct is31_hw *hw);
	int (*write_global)(struct is31_hw *hw);
	int (*write_functions)(struct is31_hw *hw);
	int (*write_wiring)(struct is31_hw *hw);
	int (*write_levels)(struct is31_hw *hw, const u8 *old, const u8 *new);
	int (*detect)(struct is31_hw *hw, u8 *faults);
	const struct is31_breath_ops *breath;
	const struct is31_blink_ops *blink;
};

/**
 * struct is31_access - how a part's registers are reached. All but @regmap is optional.
 * @regmap: its configuration
 * @select_page: absent where the page is part of each register's address
 * @identify: fail with -ENODEV if it is not this chip; by reading alone where that can tell
 * @watch: make a later reset show to @check
 * @check: raise the verdict to IS31_INTACT, or fail with -ESTALE, if it can tell
 * @can_read: whether registers can be read on this board
 * @leave_test_mode: where noise can stop the scan. A wrong byte in this sequence
 *	can trim the chip for good, so it is only for a refresh that a user asks for.
 */
struct is31_access {
	const struct regmap_config regmap;
	int (*select_page)(struct is31_hw *hw, unsigned int page);
	int (*identify)(struct is31_hw *hw);
	int (*watch)(struct is31_hw *hw);
	int (*check)(struct is31_hw *hw, enum is31_verdict *verdict);
	int (*can_read)(struct is31_hw *hw, bool *readable);
	int (*leave_test_mode)(struct is31_hw *hw);
};

/* One table row: see i2c.def. */
struct is31_part {
	const char *name;	/* in lower case */
	const struct is31_family *family;
	const struct is31_access *access;
	u8 sw_pins;
	u8 cs_pins;
	u8 fixed_bits;		/* of its configuration register */
	const u8 *cs_offset;	/* of each CS pin within a row of registers that has holes */
	const struct is31_choice *options[IS31_OPTIONS];	/* NULL for no choice */
};

static inline bool is31_has(const struct is31_config *config, unsigned int feature)
{
	return config->family->features & feature;
}

static inline bool is31_dots_breathe(const struct is31_config *config)
{
	return config->family->breath && !config->family->breath->whole_chip;
}

static inline bool is31_chip_breathes(const struct is31_config *config)
{
	return config->family->breath && config->family->breath->whole_chip;
}

static inline u8 is31_scale(const struct is31_config *config, unsigned int dot)
{
	return config->scale ? config->scale[dot] : U8_MAX;
}

/* The highest scaling that keeps a dot within its limit in detection. */
static inline u8 is31_test_scale(const struct is31_config *config, unsigned int dot)
{
	return min_t(unsigned int, U8_MAX,
		     is31_scale(config, dot) * config->global_limit / config->family->test_global);
}

/* parts.c */
const struct is31_part *is31_find_part(const char *name);

/* hw.c */
void is31_hw_forget(struct is31_hw *hw);
int is31_hw_reset(struct is31_hw *hw);
int is31_hw_set_up(struct is31_hw *hw);
int is31_hw_write_dots(struct is31_hw *hw, const u8 *levels, const u8 *engines);
int is31_hw_expect_levels(struct is31_hw *hw);
int is31_hw_check(struct is31_hw *hw, enum is31_verdict *verdict);
int is31_hw_verify(struct is31_hw *hw, const u8 *levels, const u8 *engines);
int is31_hw_repair_slice(struct is31_hw *hw, const u8 *levels, const u8 *engines);
int is31_hw_repair_all(struct is31_hw *hw, const u8 *levels, const u8 *engines);

/* The rest is for the families. */
#define IS31_NO_PAGE		(-1)
#define IS31_REG(page, reg)	((page) << 8 | (reg))
/* The registers from here up are on every page. */
#define IS31_REG_COMMON		0xf0
#define IS31_REG_PAGE		0xfd
#define IS31_REG_LOCK		0xfe
#define IS31_UNLOCK		0xc5
/* Of a row with holes */
#define IS31_ROW_REGS		16

/* A dot's place among the registers of a page */
static inline unsigned int is31_dot_offset(const struct is31_part *part, unsigned int dot)
{
	if (!part->cs_offset)
		return dot;

	return dot / part->cs_pins * IS31_ROW_REGS + part->cs_offset[dot % part->cs_pins];
}

/*
 * The core keeps the cache and the lock. Without a lock of its own a regmap
 * also stays out of debugfs, where a dump would reset some of these chips.
 */
#define IS31_REGMAP(_reg_bits, _max_register, ...)					\
	.regmap.reg_bits = _reg_bits,							\
	.regmap.val_bits = 8,								\
	.regmap.max_register = _max_register,						\
	.regmap.disable_locking = true,							\
	.regmap.wr_table = &(const struct regmap_access_table){				\
		.yes_ranges = (const struct regmap_range []){ __VA_ARGS__ },		\
		.n_yes_ranges = sizeof((const struct regmap_range []){ __VA_ARGS__ }) /	\
				sizeof(const struct regmap_range),			\
	}

/* access.c */
int is31_select_page(struct is31_hw *hw, unsigned int page);
int is31_read(struct is31_hw *hw, unsigned int reg, u8 *data, size_t len);
int is31_write(struct is31_hw *hw, unsigned int reg, const u8 *data, size_t len);
int is31_write_byte(struct is31_hw *hw, unsigned int reg, u8 value);
int is31_write_bytes(struct is31_hw *hw, const struct reg_sequence *writes, size_t count);
int is31_write_diff(struct is31_hw *hw, unsigned int reg, const u8 *old, const u8 *new, size_t len);
unsigned int is31_diff_price(const struct is31_hw *hw, const u8 *old, const u8 *new, size_t len);
int is31_select_locked(struct is31_hw *hw, unsigned int page);
int is31_identify_by_lock(struct is31_hw *hw);

/* scaled.c */
unsigned int is31_scanned_rows(const struct is31_config *config);
int is31_identify_by_address(struct is31_hw *hw);
int is31_identify_by_id(struct is31_hw *hw);
int is31_reset_by_key(struct is31_hw *hw, unsigned int reg, unsigned int wait_us);
int is31_check_for_dip(struct is31_hw *hw, unsigned int reg, u8 scale);
int is31_check_scaling(struct is31_hw *hw, unsigned int reg, enum is31_verdict *verdict);

extern const struct is31_family is31fl3730_family, is31fl3731_family, is31fl3733_family,
	is31fl3741_family, is31fl3743_family, is31fl3745_family, is31fl3746_family;
extern const struct is31_access is31fl3730_access, is31fl3731_access, is31fl3733_access,
	is31fl3737_access, is31fl3741_access, is31fl3743a_access, is31fl3743b_access,
	is31fl3745_access, is31fl3746_access;

#endif
