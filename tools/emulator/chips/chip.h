/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The chip models. They know nothing of sockets or of the host's clock, so the
 * unit test drives them just as the board does. Pins count from 0 in here.
 */
#ifndef EMU_CHIP_H
#define EMU_CHIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../protocol.h"

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define BIT(n)		(1U << (n))
#define BIT_ULL(n)	(1ULL << (n))
#define NS_PER_US	1000ULL
#define NS_PER_MS	1000000ULL
#define NEVER		UINT64_MAX

#define CHIP_PAGES	9
#define CHIP_REGS	256
#define CHIP_ENGINES	3

#define __printf(a, b)	__attribute((format(printf, a, b)))

struct chip;

/* What a family of register maps does. Those from @decode on may be NULL. */
struct family {
	/* Pages behind FEh and FDh, or in the SPI command; 0 for a flat map */
	unsigned int pages;
	unsigned int reset_wait_us;
	unsigned int iset_ohms, limit_ua;	/* where the description is silent */
	bool has_scaling;
	bool write_only;
	bool may_be_deaf;	/* while SDB is low */

	/* The bits that a register stores; 0 where none can be written */
	uint8_t (*bits)(const struct chip *chip, unsigned int page, unsigned int reg);
	void (*write)(struct chip *chip, unsigned int reg, uint8_t val);
	uint8_t (*read)(struct chip *chip, unsigned int reg);
	/* Fills in the settings of @state, @peak_ua and @duty from the registers. */
	void (*decode)(struct chip *chip);
	/* Fills in level, engine and scaling, were the chip scanning. */
	void (*dot)(const struct chip *chip, unsigned int sw, unsigned int cs, struct emu_dot *dot);
	/* What an effect of the whole chip leaves of a lit dot's level just now */
	uint8_t (*modulate)(const struct chip *chip, const struct emu_dot *dot);
	/* Takes a write to FDh, where that has no lock. */
	void (*select)(struct chip *chip, uint8_t page);
	/* The first function register of the last page, where dots share that */
	unsigned int first_function;
	void (*sdb_rose)(struct chip *chip);
	/* Sets the registers whose default is not 0. */
	void (*defaults)(struct chip *chip);
	/* Finishes a scramble; with @running, as a working driver leaves the chip. */
	void (*scramble)(struct chip *chip, bool running);
	/* Lets the time up to chip_now pass, and @skip_ns more for the engines. */
	void (*advance)(struct chip *chip, uint64_t skip_ns);
	/* When INTB may next change by itself */
	uint64_t (*next_event)(const struct chip *chip);
};

struct model {
	const char *name;
	const struct family *family;
	unsigned int sw_pins, cs_pins;
	bool spi;
	const void *variant;	/* the family's own */
};

struct engine {
	uint8_t latched[4];
	double elapsed;		/* in its shortest steps, which the PWM frequency sets */
	bool finished;
	uint8_t level;
};

/* The first four are in the order of emu_engine's times. */
enum player_phase { PLAYER_RISES, PLAYER_HOLDS, PLAYER_FALLS, PLAYER_IS_DARK, PLAYER_RESTS };

/* The IS31FL3731's effects */
struct player {
	enum player_phase phase;
	uint64_t phase_ns, blink_ns;	/* that have passed */
	unsigned int frame;	/* on view, unless it rests in picture mode */
	unsigned int played;	/* frames, in this run */
	bool playing;
	bool ended;		/* and 07h has not been read since */
	uint8_t latched[10];	/* the function registers as the run began */
};

struct detection {
	uint64_t done_ns;	/* 0 while none runs */
	enum emu_health sought;	/* IS31FL3743: it finds one kind at a time */
	uint64_t driven[EMU_MAX_SW];	/* a bit for each dot that has conducted throughout */
};

/* All that a reset clears */
struct silicon {
	uint8_t reg[CHIP_PAGES][CHIP_REGS];
	/* The same without injected damage, for which the driver is not to blame */
	uint8_t intended[CHIP_PAGES][CHIP_REGS];
	unsigned int page, pointer;
	bool unlocked;
	bool leftover;		/* it still holds what it had before this boot */

	struct engine engine[CHIP_ENGINES];
	bool armed;		/* B_EN has risen, and 0Eh is yet to be written */
	struct detection detection;
	struct player player;
	uint8_t irq_mask, irq_status;
	uint64_t intb_since_ns;	/* 0 while INTB is high */
	bool test_access, test_mode;
	unsigned int last_frame;	/* on view until @switched_ns */
	uint64_t switched_ns;
};

struct chip {
	const struct model *model;
	uint32_t name;
	uint64_t random;

	/* From the description. A limit of 0 is none. */
	uint32_t iset_ohms, budget_ua, limit_ua;
	uint32_t dot_limit_ua[EMU_MAX_SW][EMU_MAX_CS];
	struct chip *leader, *first_follower, *next_follower;

	struct silicon si;
	bool iicrst, hung;
	/* It was reset unseen, so the guest cannot know its page until it has chosen one. */
	bool astray;
	bool lacks_clock;	/* a running follower with no clock */
	bool stalled;		/* and it is lit */
	uint64_t deaf_until_ns, ready_ns, advanced_ns, sdb_rose_ns, scanning_since_ns;
	enum emu_sync written_sync;	/* the role that the guest last gave it */

	uint32_t quirks, answers;
	enum emu_fault fault;
	uint32_t fault_after, fault_count, dip_at;

	/*
	 * A dot's peak current is @peak_ua x scaling / 256, and its average is
	 * that x level x @duty. @load is level x scaling, for each dot and in sum.
	 */
	double peak_ua, duty;
	uint16_t load[EMU_MAX_SW][EMU_MAX_CS];
	uint32_t load_sum;
	bool clock_out;
	bool unlit;		/* its family knows a reason why it does not scan */
	bool clock_upset;	/* it stopped, and not by a write */
	struct emu_state state;
};

/* world.c. The time of whatever the models are told next, in ns. Their caller sets it. */
extern uint64_t chip_now;
uint32_t chip_random(struct chip *chip);

/* The families' tables end with an empty row. */
extern const struct model fl3730_models[], fl3731_models[], fl3733_models[], fl3741_models[],
	fl3743_models[], plain_models[];

/* chip.c */
const struct model *model_find(const char *name);
void chip_init(struct chip *chip, const struct model *model, uint32_t name);
void chip_start(struct chip *chip, uint32_t seed);
void chip_follow(struct chip *chip, struct chip *leader);
void chip_advance(struct chip *chip, uint64_t skip_ns);
void chip_set_power(struct chip *chip, bool on);
void chip_set_sdb(struct chip *chip, bool high);
void chip_set_iicrst(struct chip *chip, bool high);
int chip_upset(struct chip *chip, enum emu_upset upset, uint32_t seed);
int chip_flip(struct chip *chip, uint32_t page, uint32_t reg, uint32_t bits);
void chip_mark(struct chip *chip);

/* rules.c: what the families' datasheets have in common */
void chip_load_defaults(struct chip *chip);
void chip_reset(struct chip *chip);
void chip_store(struct chip *chip, unsigned int reg, uint8_t val);
bool rule_writable(struct chip *chip, unsigned int reg, uint8_t val);
bool rule_awake(struct chip *chip, unsigned int reg);
void rule_reserved(struct chip *chip, unsigned int reg, uint8_t val);
uint8_t rule_unreadable(struct chip *chip, unsigned int reg);
void rule_sdb_resets_bus(struct chip *chip);
void rule_sync(struct chip *chip);
void detection_start(struct chip *chip, uint64_t takes_ns, bool valid, bool intended);
void detection_spoil(struct chip *chip);
bool detection_due(struct chip *chip);
bool detection_finds(const struct chip *chip, unsigned int sw, unsigned int cs,
		     enum emu_health health);
bool detection_is_fussy(const struct chip *chip);
uint8_t detection_read(struct chip *chip, unsigned int reg);

/* light.c. With @blame, the guest answers for any rise in current. */
void light_dot(struct chip *chip, unsigned int sw, unsigned int cs);
void light_all(struct chip *chip, bool blame);

/* breach.c */
__printf(2, 3) void breach(const struct chip *chip, const char *fmt, ...);
void breach_next_message(void);
const char *breach_text(void);
void breach_forget(void);

/* wire.c. A message gives false if the guest is told that it failed. */
bool wire_i2c(struct chip *chip, uint32_t name, bool read, uint8_t *buf, size_t len,
	      uint64_t start_ns);
bool wire_spi(struct chip *chip, const uint8_t *mosi, uint8_t *miso, size_t len,
	      uint64_t start_ns);
const struct emu_message *wire_log(size_t *count);
void wire_forget(uint32_t name);

static inline unsigned int i2c_bit_times(size_t len)
{
	return 9 * (len + 1) + 2;
}

#endif
