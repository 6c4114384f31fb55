// SPDX-License-Identifier: GPL-2.0-only
/* Writes to brightness at 400 kHz, beside the ways of the kernel's other drivers. */
#include <unistd.h>

#include "bench.h"

#define KEYS		64
#define ROUNDS		15
#define WRITES		301

#define RGB	"issi,colors = <LED_COLOR_ID_RED LED_COLOR_ID_GREEN LED_COLOR_ID_BLUE>;"

/* Its driver warns on removal if it got a supply, so the one that is named is none. */
#define LP5009								\
	"&i2c1 { led-controller@14 {"					\
	"compatible = \"ti,lp5009\"; reg = <0x14>; vled-supply = <&gpio>;"	\
	"#address-cells = <1>; #size-cells = <0>;"			\
	"multi-led@0 { reg = <0>; label = \"lp5009\"; color = <LED_COLOR_ID_RGB>;"	\
	"#address-cells = <1>; #size-cells = <0>;"			\
	"led@0 { reg = <0>; color = <LED_COLOR_ID_RED>; };"		\
	"led@1 { reg = <1>; color = <LED_COLOR_ID_GREEN>; };"		\
	"led@2 { reg = <2>; color = <LED_COLOR_ID_BLUE>; }; }; }; };"

static struct picture filled(uint8_t level)
{
	struct picture picture = {};

	for (unsigned int sw = 0; sw < 12; sw++)
		memset(picture.level[sw], level, 16);
	return picture;
}

/* To the end of the last transfer, from @start_us or, if that is 0, from the start of the first. */
static double elapsed_ms(uint64_t start_us)
{
	struct trace trace = trace_stop();

	if (!trace.count)
		die("nothing was sent");
	return (trace.event[trace.count - 1].time_us - (start_us ?: trace.event->time_us)) / 1e3;
}

void bench_keys(void)
{
	double time[2][ROUNDS], bit_times[2][ROUNDS], ours, theirs;
	const struct chip *chip = chip_get(IS31FL3733A);
	int key[KEYS];

	MUST(board_load_chip(chip, "grid-0 { default-state = \"on\"; " RGB " };"));
	for (unsigned int i = 0; i < KEYS; i++)
		key[i] = open_for_writing(led_path(str("%s:rgb:pixel-%u-%u", chip->device, i % 16,
						       i / 16), "brightness"));
	set_speed(FAST_HZ);

	for (unsigned int round = 0; round < ROUNDS; round++) {
		const struct picture there[] = { filled(1 + round), filled(200) };
		const struct picture back[] = { there[1], there[0] };
		uint64_t start;

		emu_mark();
		trace_start("i2c_write i2c_result");
		start = now_us();
		for (unsigned int i = 0; i < KEYS; i++)
			write_number(key[i], 1 + round);
		/* Asking the emulator now would slow the transfers that are left. */
		sleep_ms(50);
		MUST(picture_stays(chip, &there[0]));
		time[0][round] = elapsed_ms(start);
		bit_times[0][round] = wire_bit_times(traffic_of(chip).own);

		MUST(upkeep_rests());
		run_baseline("bare-loop", chip, there, 2, 1);
		emu_mark();
		trace_start("i2c_write i2c_result");
		run_baseline("per-dot", chip, back, 2, 1);
		time[1][round] = elapsed_ms(0);
		bit_times[1][round] = emu_state(chip->id)->bit_times;
	}
	for (unsigned int i = 0; i < KEYS; i++)
		close(key[i]);

	ours = median(time[0], ROUNDS);
	theirs = median(time[1], ROUNDS);
	verdict(ours <= theirs, "complete after %.1f ms, %.2f of per-dot's %.1f ms; at most 1",
		ours, ours / theirs, theirs);

	ours = median(bit_times[0], ROUNDS);
	theirs = median(bit_times[1], ROUNDS);
	verdict(bit_times[0][ROUNDS - 1] <= theirs,
		"%.0f bit times (%.0f in the worst round); at most per-dot's %.0f", ours,
		bit_times[0][ROUNDS - 1], theirs);
}

void bench_blocking(void)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	double time[2][WRITES], ours, theirs;
	int fd[2];

	MUST(module_load("leds-lp50xx"));
	MUST(board_load("%s" LP5009,
			chip_node(chip, "%s", rgb_node(0, 1, 1, "label = \"ours\";"))));
	MUST(led_set("ours", 255));
	fd[0] = open_for_writing(led_path("ours", "brightness"));
	fd[1] = open_for_writing(led_path("lp5009", "brightness"));
	set_speed(FAST_HZ);
	emu_mark();

	/* In turn, each on an idle bus. */
	for (unsigned int i = 0; i < 2 * WRITES; i++) {
		uint64_t start = now_us();

		write_number(fd[i % 2], 1 + i / 2 % 200);
		time[i % 2][i / 2] = now_us() - start;
		sleep_ms(5);
	}
	close(fd[0]);
	close(fd[1]);
	if (emu_state(chip->id)->messages < WRITES ||
	    emu_state(EMU_I2C(1, 0x14))->messages < WRITES)
		die("the writes did not reach the chips");

	ours = median(time[0], WRITES);
	theirs = median(time[1], WRITES);
	verdict(ours <= theirs / 2, "%.0f us, %.2f of leds-lp50xx's %.0f us; at most 0.5", ours,
		ours / theirs, theirs);
}
