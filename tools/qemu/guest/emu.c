// SPDX-License-Identifier: GPL-2.0-only
/* The emulated chips from the guest's shell: look at them, and do them harm. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../emulator/view/client.h"

#define PORT		"/dev/emulator"
#define QUIET_MS	30
#define SETTLE_MS	500

static int port;

static void call(struct emu_request request, void **answer, size_t *len)
{
	int ret = client_call(port, request, answer, len);

	if (ret)
		errx(1, "the emulator answers: %s", strerror(-ret));
}

/* Writes to LEDs do not wait for the bus, so let it finish; it may never do so. */
static void settle(void)
{
	struct emu_request request = { .op = EMU_QUIET, .arg = { QUIET_MS, SETTLE_MS } };

	client_call(port, request, NULL, NULL);
}

static int read_board(struct board_chip **chips)
{
	int count;

	settle();
	count = client_read_board(port, chips);
	if (count < 0)
		errx(1, "the emulator answers: %s", strerror(-count));
	return count;
}

static const struct board_chip *find_chip(const char *name)
{
	struct board_chip *chips;
	int count = read_board(&chips);

	for (int i = 0; i < count; i++)
		if (!strcmp(name, client_address(chips[i].id)) ||
		    (*name && !strcmp(name, chips[i].state.label)))
			return &chips[i];
	errx(1, "there is no chip \"%s\"; try \"emu list\"", name);
}

static uint32_t number(const char *what, const char *text, long min, long max)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (end == text || *end || value < min || value > max)
		errx(1, "%s is from %ld to %ld, not \"%s\"", what, min, max, text);
	return value;
}

/* The index of @text among the words, which end with NULL. */
static uint32_t choice(const char *text, const char *const *words)
{
	for (int i = 0; words[i]; i++)
		if (!strcmp(text, words[i]))
			return i;
	fprintf(stderr, "emu: \"%s\" is not one of:", text);
	for (; *words; words++)
		fprintf(stderr, " %s", *words);
	fputc('\n', stderr);
	exit(1);
}

static void list(char **args)
{
	struct board_chip *chips;
	int count = read_board(&chips);

	printf("%-8s %-12s %-12s %4s %8s  %s\n", "DEVICE", "CHIP", "LABEL", "LIT", "mA", "STATE");
	for (int i = 0; i < count; i++) {
		const struct emu_state *state = &chips[i].state;
		int lit = 0;

		for (uint32_t sw = 0; sw < state->sw_pins; sw++)
			for (uint32_t cs = 0; cs < state->cs_pins; cs++)
				lit += !!state->dot[sw][cs].level;
		printf("%-8s %-12s %-12s %4d %8.1f  %s\n", client_address(chips[i].id),
		       state->model, state->label[0] ? state->label : "-", lit,
		       state->total_ua / 1000.0, state->scanning ? "on" : "off");
	}
}

static void show(char **args)
{
	const struct emu_state *state = &find_chip(args[1])->state;

	printf("SW\\CS");
	for (uint32_t cs = 0; cs < state->cs_pins; cs++)
		printf("%4u", cs + 1);
	for (uint32_t sw = 0; sw < state->sw_pins; sw++) {
		printf("\n%5u", sw + 1);
		for (uint32_t cs = 0; cs < state->cs_pins; cs++) {
			const struct emu_dot *dot = &state->dot[sw][cs];

			if (dot->health != EMU_HEALTHY)
				printf("%4c", dot->health == EMU_OPEN ? 'o' : 'x');
			else if (dot->level)
				printf("%4u", dot->level);
			else
				printf("%4c", '.');
		}
	}
	printf("\nglobal current setting %u; o: open, x: shorted\n", state->global);
}

/* CHIP SW CS */
static const struct board_chip *find_dot(char **args, uint32_t *sw, uint32_t *cs)
{
	const struct board_chip *chip = find_chip(args[0]);

	*sw = number("SW", args[1], 1, chip->state.sw_pins);
	*cs = number("CS", args[2], 1, chip->state.cs_pins);
	return chip;
}

static void level(char **args)
{
	uint32_t sw, cs;
	const struct board_chip *chip = find_dot(args + 1, &sw, &cs);

	printf("%u\n", chip->state.dot[sw - 1][cs - 1].level);
}

static void set_health(char **args)
{
	static const char *const verbs[] = {
		[EMU_HEALTHY] = "repair", [EMU_OPEN] = "break", [EMU_SHORT] = "short", NULL
	};
	struct emu_request request = { .op = EMU_SET_HEALTH };

	request.chip = find_dot(args + 1, &request.arg[0], &request.arg[1])->id;
	request.arg[2] = choice(args[0], verbs);
	call(request, NULL, NULL);
}

static void fail(char **args)
{
	static const char *const faults[] = {
		[EMU_LOST] = "lost", [EMU_CUT] = "cut", [EMU_DELIVERED] = "delivered", NULL
	};
	struct emu_request request = { .op = EMU_FAIL, .chip = find_chip(args[1])->id };

	request.arg[0] = choice(args[2], faults);
	request.arg[2] = strcmp(args[3], "all") ? number("COUNT", args[3], 0, INT32_MAX) :
						  EMU_FOREVER;
	call(request, NULL, NULL);
}

static void upset(char **args)
{
	static const char *const upsets[] = {
		[EMU_POWER_CYCLE] = "power", [EMU_FLIP_BITS] = "noise",
		[EMU_TEST_MODE] = "test-mode", [EMU_HANG] = "hang",
		[EMU_SCRAMBLE] = "scramble", NULL
	};
	struct emu_request request = { .op = EMU_UPSET, .chip = find_chip(args[1])->id };

	request.arg[0] = choice(args[2], upsets);
	request.arg[1] = getpid();
	call(request, NULL, NULL);
}

static void breaches(char **args)
{
	void *text;
	size_t len;

	call((struct emu_request){ .op = EMU_BREACHES }, &text, &len);
	fwrite(text, 1, len, stdout);
	exit(len > 0);
}

static void mark(char **args)
{
	settle();
	call((struct emu_request){ .op = EMU_MARK }, NULL, NULL);
}

static void wire(char **args)
{
	const struct emu_message *all;
	void *answer;
	size_t len;

	settle();
	call((struct emu_request){ .op = EMU_WIRE }, &answer, &len);
	all = answer;
	for (const struct emu_message *m = all; m < all + len / sizeof(*m); m++) {
		printf("%9.3f ms %-7s %-5s page %u reg %02x:", (m->time_ns - all->time_ns) / 1e6,
		       client_address(m->chip), m->read ? "read" : "write", m->page, m->reg);
		for (size_t i = 0; i < m->len && i < sizeof(m->data); i++)
			printf(" %02x", m->data[i]);
		puts(m->failed ? " (failed)" : "");
	}
}

static void save(char **args)
{
	struct board board;

	settle();
	if (client_read_all(port, &board))
		errx(1, "the emulator does not answer");
	board_save(&board, args[1]);
}

static const struct command {
	const char *name;
	void (*run)(char **args);
	int count;
	const char *args, *help;
} commands[] = {
	{ "list", list, 0, "", "the chips, with their lit dots and current" },
	{ "show", show, 1, "CHIP", "the level of each dot" },
	{ "level", level, 3, "CHIP SW CS", "the level of one" },
	{ "break", set_health, 3, "CHIP SW CS", "make a dot an open circuit" },
	{ "short", set_health, 3, "CHIP SW CS", "make it a short circuit" },
	{ "repair", set_health, 3, "CHIP SW CS", "make it whole" },
	{ "fail", fail, 3, "CHIP HOW COUNT", "COUNT messages, or all, are lost, cut or delivered" },
	{ "upset", upset, 2, "CHIP HOW", "power, noise, scramble, hang or test-mode" },
	{ "mark", mark, 0, "", "empty the log of messages" },
	{ "wire", wire, 0, "", "the messages since the mark" },
	{ "breaches", breaches, 0, "", "print and forget broken datasheet rules; 1 if any" },
	{ "save", save, 1, "FILE", "keep the light, for is31-view --png" },
};

static void usage(FILE *out)
{
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		fprintf(out, "emu %-8s %-15s %s\n", c->name, c->args, c->help);
	fputs("CHIP is a label or a device name. Pins count from 1. The guest is told\n"
	      "that a message failed even if it was delivered; a COUNT of 0 ends that.\n", out);
}

/* The port takes one program at a time. */
static void open_port(void)
{
	for (int tries = 0; (port = open(PORT, O_RDWR)) < 0; tries++) {
		if (errno != EBUSY || tries == 100)
			err(1, PORT);
		usleep(50000);
	}
}

int main(int argc, char **argv)
{
	if (argc == 1 || !strcmp(argv[1], "help") || !strcmp(argv[1], "--help")) {
		usage(stdout);
		return 0;
	}
	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		if (strcmp(argv[1], c->name))
			continue;
		if (argc - 2 != c->count)
			errx(2, "usage: emu %s %s", c->name, c->args);
		open_port();
		c->run(argv + 1);
		return 0;
	}
	usage(stderr);
	return 2;
}
