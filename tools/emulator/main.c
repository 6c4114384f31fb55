// SPDX-License-Identifier: GPL-2.0-only
/* A board of IS31FL37xx chips for a QEMU guest, modelled on their datasheets. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "emulator.h"

static const char usage[] =
	"Usage: is31-emulator --dir RUN --base BASE.dtb --compile PROG [--board MERGED.dtb]\n"
	"                     [--seed N]\n"
	"\n"
	"  --dir RUN           where the sockets go; RUN/ready appears once they listen\n"
	"  --base BASE.dtb     the board without chips, to which overlays are applied\n"
	"  --compile PROG      compiles an overlay: PROG SOURCE.dtso OUT.dtbo\n"
	"  --board MERGED.dtb  the tree whose chips exist from the start (none)\n"
	"  --seed N            decides what their registers hold at first (0)\n"
	"\n"
	"It runs until QEMU goes away or SIGTERM comes, and then prints the dots that were\n"
	"left lit. The exit status is 1 if a breach of a datasheet was left uncollected, and\n"
	"2 after an error.\n";

enum { OPT_DIR, OPT_BASE, OPT_COMPILE, OPT_BOARD, OPT_SEED, OPT_HELP };

static void parse_options(int argc, char **argv, const char **value)
{
	static const struct option options[] = {
		{ "dir", required_argument, NULL, OPT_DIR },
		{ "base", required_argument, NULL, OPT_BASE },
		{ "compile", required_argument, NULL, OPT_COMPILE },
		{ "board", required_argument, NULL, OPT_BOARD },
		{ "seed", required_argument, NULL, OPT_SEED },
		{ "help", no_argument, NULL, OPT_HELP },
		{ }
	};
	int option;

	while ((option = getopt_long(argc, argv, "", options, NULL)) >= 0 && option < OPT_HELP)
		value[option] = optarg;

	if (option == OPT_HELP) {
		fputs(usage, stdout);
		exit(0);
	}
	if (option >= 0 || optind < argc || !value[OPT_DIR] || !value[OPT_BASE] ||
	    !value[OPT_COMPILE]) {
		fputs(usage, stderr);
		exit(2);
	}
}

static uint32_t parse_seed(const char *text)
{
	char *end;
	unsigned long long seed = strtoull(text, &end, 0);

	if (end == text || *end || seed > UINT32_MAX)
		errx(2, "--seed takes a number from 0 to %u, not '%s'", UINT32_MAX, text);
	return seed;
}

/* The emulator works inside RUN, which keeps its sockets' names short. */
static const char *absolute(const char *program)
{
	const char *path = strchr(program, '/') ? realpath(program, NULL) : program;

	if (!path)
		err(2, "%s", program);
	return path;
}

static void after_events(void)
{
	board_update_intb();
	queue_resume_all();
	control_check_waits();
}

/* A guest that has powered off cannot ask. */
static void print_light(struct chip *chip)
{
	bool lit = false;

	chip_advance(chip, 0);
	for (unsigned int sw = 0; sw < chip->state.sw_pins; sw++) {
		for (unsigned int cs = 0; cs < chip->state.cs_pins; cs++) {
			const struct emu_dot *dot = &chip->state.dot[sw][cs];

			if (!dot->level && !dot->engine)
				continue;
			if (!lit)
				printf("Left lit: %s \"%s\"", chip->state.model, chip->state.label);
			printf(" %u,%u=%s%u", sw + 1, cs + 1, dot->engine ? "abm" : "",
			       dot->engine ?: dot->level);
			lit = true;
		}
	}
	if (lit)
		putchar('\n');
}

int main(int argc, char **argv)
{
	const char *value[OPT_HELP] = { [OPT_SEED] = "0" };
	struct buffer tree = {};
	uint32_t seed;
	int ready;

	parse_options(argc, argv, value);
	seed = parse_seed(value[OPT_SEED]);
	overlay_init(value[OPT_BASE], absolute(value[OPT_COMPILE]));
	board_init();
	if (value[OPT_BOARD]) {
		overlay_read_tree(&tree, value[OPT_BOARD]);
		board_load(tree.data, seed);
		free(tree.data);
	}

	if (chdir(value[OPT_DIR]))
		err(2, "%s", value[OPT_DIR]);
	gpio_listen(board_pins_changed);
	queue_after_transfer(control_check_waits);
	vhost_listen();
	control_listen();
	ready = creat("ready", 0644);
	if (ready < 0)
		err(2, "%s/ready", value[OPT_DIR]);
	close(ready);

	loop_run(after_events);
	for (struct part *part = board_parts; part; part = part->next)
		print_light(&part->chip);

	if (!*breach_text())
		return 0;
	fprintf(stderr, "Breaches of the datasheets:\n%s", breach_text());
	return 1;
}
