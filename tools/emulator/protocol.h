/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The emulator's control protocol, spoken over a stream: a virtio-serial port
 * in the guest, or the control socket on the host. It never counts as a chip's
 * traffic. Both ends are little-endian.
 *
 * A request is a struct emu_request and @len bytes; its answer is a struct
 * emu_reply and @len bytes. Pins count from 1, as in the device tree.
 */
#ifndef EMU_PROTOCOL_H
#define EMU_PROTOCOL_H

#include <stdint.h>

#define EMU_MAGIC	0x37333133
#define EMU_PORT_NAME	"is31fl37xx.emulator"
#define EMU_MAX_SW	22
#define EMU_MAX_CS	39

/* A chip is named by where it is wired. */
#define EMU_I2C(bus, addr)	(0x10000 | (bus) << 8 | (addr))
#define EMU_SPI(cs)		(0x20000 | (cs))
#define EMU_ALL			0

enum emu_op {
	/*
	 * In: an overlay's source, which may use #include and #define.
	 * Out: the compiled overlay, or the compiler's complaint with -EINVAL.
	 * Replaces all chips with the overlay's, their registers random from
	 * the seed in arg[0].
	 */
	EMU_BOARD,
	EMU_LIST,	/* out: the uint32_t name of each chip */
	EMU_STATE,	/* out: struct emu_state */
	/*
	 * In: uint8_t level[EMU_MAX_SW][EMU_MAX_CS]. Answers as soon as the
	 * chip shows that, or with -ETIMEDOUT after arg[0] ms.
	 */
	EMU_AWAIT,
	/* Answers once no bus has carried anything for arg[0] ms; arg[1] ms at most. */
	EMU_QUIET,
	/* Empties the wire log and zeroes the counters and the "since" fields. */
	EMU_MARK,
	EMU_WIRE,	/* out: struct emu_message for each message since the mark */
	EMU_BREACHES,	/* out: a line of text for each breach; forgets them */
	/* Dot arg[0],arg[1] takes the enum emu_health in arg[2]. */
	EMU_SET_HEALTH,
	/*
	 * After arg[1] good messages, the chip's next arg[2] (EMU_FOREVER, or 0
	 * to heal it) suffer the enum emu_fault in arg[0].
	 */
	EMU_FAIL,
	EMU_UPSET,	/* arg[0]: enum emu_upset; arg[1]: seed */
	EMU_SET_QUIRKS,	/* arg[0]: EMU_QUIRK_* */
	/* Holds each I2C message for its real time at arg[0] Hz; 0 for none. */
	EMU_SET_SPEED,
	/* Moves the breath engines' clock forward by arg[0] ms. */
	EMU_SKIP_TIME,
	/* Out: struct emu_state as it was while the guest last slept. */
	EMU_STATE_ASLEEP,
	EMU_SET_ANSWERS,	/* arg[0]: EMU_OTHER_* */
	/* Flips the bits of arg[2] in register arg[1] of page arg[0]. */
	EMU_FLIP,
	EMU_PLACES,	/* out: struct emu_place for each dot of each display in turn */
	/* An EMU_POWER_CYCLE just before the chip's arg[0]-th message from now; 0 for none. */
	EMU_DIP,
};

#define EMU_FOREVER	UINT32_MAX

enum emu_health { EMU_HEALTHY, EMU_OPEN, EMU_SHORT };

/* The guest is told of a failure in each case. */
enum emu_fault {
	EMU_LOST,		/* no byte arrives */
	EMU_CUT,		/* half of the bytes arrive */
	EMU_DELIVERED,		/* all of them arrive */
};

/* What can happen to a chip with no bus error to show for it. */
enum emu_upset {
	EMU_POWER_CYCLE,	/* back to its power-on state */
	EMU_FLIP_BITS,		/* noise in its writable registers */
	EMU_TEST_MODE,		/* the IS31FL3737 stops scanning */
	EMU_HANG,		/* answers nothing until IICRST is pulsed */
	EMU_SCRAMBLE,		/* every register random, as after a warm reboot */
	EMU_BROWN_OUT,		/* a dip too shallow for a reset garbles the function page */
};

/* Flaws of a chip, and its wiring */
#define EMU_QUIRK_NO_FINISH_FLAG	0x01	/* F1h and INTB never report a breath's end */
#define EMU_QUIRK_MISO_LOW		0x02	/* MISO is open and reads 00h */
#define EMU_QUIRK_MISO_HIGH		0x04	/* MISO is open and reads FFh */
#define EMU_QUIRK_POWER_CUT_ASLEEP	0x08	/* the supply fails while the guest sleeps */

/* The other answer to each question that the datasheets leave open */
#define EMU_OTHER_SPARES_ENGINES	0x0001	/* a start leaves unchanged engines alone */
#define EMU_OTHER_IDLE_ENGINE		0x0002	/* a dot shows its PWM value after a run */
#define EMU_OTHER_NO_FINISH_MASK	0x0004	/* the IS31FL3723's flags never pull INTB */
#define EMU_OTHER_DETECTS_DARK		0x0008	/* a dot at PWM 0 is tested too */
/* An open dot passes with a steady pull or lowered scaling, and all do just after a wake. */
#define EMU_OTHER_FUSSY_DETECTION	0x0010
#define EMU_OTHER_FROZEN_LATCH		0x0040	/* IS31FL3730: shutdown ignores data and latch */
#define EMU_OTHER_DEAF_ASLEEP		0x0080	/* 3730, 3731: no answer while SDB is low */
#define EMU_OTHER_LOCK_CLOSES		0x0100	/* any write closes the page lock */
#define EMU_OTHER_LOCK_UNREADABLE	0x0200	/* FEh reads FFh */
#define EMU_OTHER_LAST_ROW_DIRECT	0x0400	/* with no scan, the last row's levels show */
#define EMU_OTHER_SCANS_BY_R		0x0800	/* IS31FL3730: matrix 1 too */
#define EMU_OTHER_WAKE_WIPES		0x1000	/* IS31FL3731: a wake clears its frames */
#define EMU_OTHER_LATE_SWITCH		0x2000	/* IS31FL3731: the old frame lasts a scan */
#define EMU_OTHER_IGNORES_ASLEEP	0x4000	/* IS31FL3731: SDB low, it answers in vain */
#define EMU_OTHER_PULLS_SWAPPED		0x8000	/* IS31FL3741: SW and CS trade their fields */
#define EMU_OTHER_FALSE_SHORTS		0x10000	/* IS31FL3741: every tested dot seems shorted */
#define EMU_OTHER_FIXED_ID		0x20000	/* 3745, 3746A: FCh is not the address */
#define EMU_OTHER_NEEDS_ENABLE		0x40000	/* IS31FL3746A: dark until E0h is set */
/* Of the IS31FL3731's effects */
#define EMU_OTHER_BLINK_RESTARTS	0x80000	/* at a write to 05h, or a change of frame */
#define EMU_OTHER_BLINK_BITS_FROZEN	0x100000	/* they take writes only in shutdown */
#define EMU_OTHER_ENABLE_BREATHES	0x200000	/* enabling breath gives one breath */
#define EMU_OTHER_SAME_FRAME_FADES	0x400000	/* and so does any write to 01h */
#define EMU_OTHER_FADE_RUNS_OUT		0x800000	/* disabling breath does not cut it short */
#define EMU_OTHER_LATCHED_TIMES		0x1000000	/* new times wait for the next run */
#define EMU_OTHER_MODE_RESTARTS		0x2000000	/* any write to 00h starts a run anew */
#define EMU_OTHER_STARTS_LIT		0x4000000	/* a run begins with no fade-in */
#define EMU_OTHER_RUN_SURVIVES		0x8000000	/* it goes on after a shutdown */
#define EMU_OTHER_BREATHES_TO_FULL	0x10000000	/* and not to each dot's level */
#define EMU_OTHER_ALL			0x1fffffdf

struct emu_request {
	uint32_t magic;
	uint32_t tag;		/* echoed, so that a stale answer can be told apart */
	uint32_t op;
	uint32_t chip;
	uint32_t arg[4];
	uint32_t len;
};

struct emu_reply {
	uint32_t magic;
	uint32_t tag;
	int32_t status;		/* 0 or a negative errno */
	uint32_t len;
};

struct emu_dot {
	/*
	 * The duty that it is driven with now, 0-255 (0-1 on the IS31FL3730);
	 * 0 if it is switched off, not scanned, or has no current.
	 */
	uint8_t level;
	uint8_t engine;		/* 1-3 while a breath engine drives it, else 0 */
	uint8_t health;		/* enum emu_health */
	uint8_t color;		/* LED_COLOR_ID_* from the description, for drawing */
	uint8_t scaling;	/* its scaling register; 255 where there is none */
	uint8_t highest;	/* the highest @level that it rose to since the mark */
	uint8_t lowest;		/* the lowest @level that it had since the mark */
	uint8_t described;	/* the description mentions it */
	uint8_t top;		/* @level, but at the top of an IS31FL3731's effects */
	uint8_t blinks;		/* an IS31FL3731 blinks it */
	uint32_t peak_ua;	/* its current while it conducts */
};

/* One breath engine's latched settings, decoded. */
struct emu_engine {
	uint32_t time_ms[4];	/* rise, hold, fall, off */
	uint32_t loops;		/* 0: endless */
	uint32_t start;		/* index into @time_ms */
	uint32_t end_on;
	uint32_t running;
	uint32_t finished;
};

enum emu_sync { EMU_SYNC_NONE, EMU_SYNC_LEADER, EMU_SYNC_FOLLOWER };

struct emu_state {
	char model[16];		/* "is31fl3733a" */
	char label[32];
	uint32_t sw_pins, cs_pins;

	uint32_t powered;
	uint32_t sdb_high;	/* also where the pin is tied high */
	uint32_t software_on;
	uint32_t scanning;	/* all three, with a clock, and not in test mode */

	uint32_t global;	/* GCC; the IS31FL3730's PWM, 0-128; 255 with neither */
	uint32_t row_ua;	/* IS31FL3730: the current setting */
	uint32_t total_ua;	/* all dots' average currents, at the top of any effect */

	uint32_t pwm_hz;
	uint32_t sw_pull_ohms, cs_pull_ohms;
	uint32_t sw_pull_always, cs_pull_always;
	uint32_t sync;		/* enum emu_sync */
	uint32_t scan_rows;	/* 0: direct current. IS31FL3730: C pins of the mode */
	uint32_t matrices;	/* IS31FL3730: bit 0 and bit 1 */
	uint32_t spread_percent, spread_cycle_us;
	uint32_t phase_delay;
	uint32_t rolloff_celsius, rolloff_percent;
	uint32_t audio;
	int32_t audio_gain_db;
	uint32_t deghost;	/* IS31FL3731 */
	uint32_t effects;	/* IS31FL3731: blink, breath, play or shared levels */
	uint32_t blink_ms;	/* IS31FL3731: the period, or 0 */
	struct emu_engine engine[3];	/* the first is also the IS31FL3731's auto-play */

	/* Since the mark */
	uint32_t messages;
	uint32_t bytes;		/* with the address or command byte: one dot is 3 */
	uint32_t bit_times;	/* I2C: 9 x bytes + 2 a message. SPI: 8 x bytes */
	uint32_t failed;	/* messages that suffered a fault */
	uint32_t dips;		/* by EMU_DIP */
	uint32_t max_total_ua;	/* highest @total_ua that a byte raised it to */
	uint32_t max_peak_ua;	/* likewise for a lit dot's @peak_ua */
	uint32_t breath_starts;
	uint32_t detections;
	uint32_t resets;	/* by register */
	uint32_t iicrst_pulses;
	uint32_t tears;		/* IS31FL3731: bytes that changed the frame on view */

	struct emu_dot dot[EMU_MAX_SW][EMU_MAX_CS];	/* [sw - 1][cs - 1] */
};

/* A dot's pixel on a display, as that is mounted */
struct emu_place {
	char display[32];
	uint32_t width, height;
	uint32_t x, y;
	uint32_t chip;
	uint16_t sw, cs;
};

struct emu_message {
	uint64_t time_ns;	/* the host's monotonic clock, at its start */
	uint32_t chip;
	uint8_t read;
	uint8_t failed;
	uint8_t page;		/* the page that it met; the IS31FL3731's 0Bh is 8 */
	uint8_t reg;		/* its first register */
	uint16_t len;		/* data bytes, after the register */
	uint8_t data[206];
};

#endif
