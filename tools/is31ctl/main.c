// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */
#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "is31ctl.h"

#define DEFAULT_DELAY_MS	700
#define MAX_DELAY_MS		3600000

static const char help[] =
	"usage: is31ctl list [CHIP...]\n"
	"       is31ctl faults [--json] [CHIP...]\n"
	"       is31ctl identify [--delay MS | --step] [CHIP|LED...]\n"
	"       is31ctl check [--look]\n"
	"       is31ctl console\n"
	"\n"
	"  list       print the chips, their LEDs, displays and error counts\n"
	"  faults     test for open and shorted dots, and draw them\n"
	"  identify   light each LED in turn, print its name, and put all back\n"
	"  check      test the whole board, put it back, and print a report to paste\n"
	"  console    if a display is fb0, give the text console to the real screen\n"
	"\n"
	"  -j, --json       print the faults as JSON\n"
	"  -d, --delay MS   time for each LED (700)\n"
	"  -s, --step       wait for Enter after each LED\n"
	"  -l, --look       also ask what the LEDs really do\n"
	"  -h, --help       print this\n"
	"\n"
	"CHIP is a label or a device name, such as 1-0050; the default is all chips.\n"
	"Exit status: 0 all is well, 1 a fault was found, 2 wrong usage, 3 other error.\n";

enum operands { NOTHING, CHIPS, CHIPS_OR_LEDS };

static const struct command {
	const char *name;
	enum status (*run)(const struct chip *chips, const struct options *options);
	const char *options;	/* the letters of those that it takes */
	enum operands operands;
} commands[] = {
	{ "list", list_board, "", CHIPS },
	{ "faults", find_faults, "j", CHIPS },
	{ "identify", identify_leds, "ds", CHIPS_OR_LEDS },
	{ "check", check_board, "l", NOTHING },
	{ "console", give_console, "", NOTHING },
	{ }
};

static const struct option long_options[] = {
	{ "delay", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "json", no_argument, NULL, 'j' },
	{ "look", no_argument, NULL, 'l' },
	{ "step", no_argument, NULL, 's' },
	{ }
};

static unsigned int parse_delay(const char *text)
{
	char *end;
	unsigned long ms = strtoul(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || ms > MAX_DELAY_MS)
		errx(STATUS_USAGE, "--delay must be 0 to %d milliseconds", MAX_DELAY_MS);
	return ms;
}

/* Returns the letters of those given. */
static const char *parse_options(int argc, char **argv, struct options *options)
{
	const char *given = "";
	int letter;

	while ((letter = getopt_long(argc, argv, "d:hjls", long_options, NULL)) != -1) {
		if (letter == '?')
			errx(STATUS_USAGE, "try \"is31ctl --help\"");
		if (letter == 'h')
			exit(fputs(help, stdout) < 0 ? STATUS_ERROR : STATUS_OK);
		if (letter == 'd')
			options->delay_ms = parse_delay(optarg);
		given = format("%s%c", given, letter);
	}

	options->json = strchr(given, 'j');
	options->look = strchr(given, 'l');
	options->step = strchr(given, 's');
	if (options->step && strchr(given, 'd'))
		errx(STATUS_USAGE, "give --delay or --step, not both");
	return given;
}

int main(int argc, char **argv)
{
	struct options options = { .delay_ms = DEFAULT_DELAY_MS };
	const char *given = parse_options(argc, argv, &options);
	const struct command *command = commands;
	const struct chip *chips = NULL;
	enum status status;

	if (optind == argc) {
		fputs(help, stderr);
		return STATUS_USAGE;
	}

	while (command->name && strcmp(command->name, argv[optind]))
		command++;
	if (!command->name)
		errx(STATUS_USAGE, "there is no command \"%s\"; try \"is31ctl --help\"",
		     argv[optind]);

	for (const struct option *option = long_options; option->name; option++)
		if (strchr(given, option->val) && !strchr(command->options, option->val))
			errx(STATUS_USAGE, "%s does not take --%s", command->name, option->name);

	if (command->operands != NOTHING)
		chips = find_chips(argv + optind + 1, command->operands == CHIPS_OR_LEDS);
	else if (argv[optind + 1])
		errx(STATUS_USAGE, "%s takes no arguments", command->name);

	status = command->run(chips, &options);
	if (fflush(stdout) || ferror(stdout))
		errx(STATUS_ERROR, "cannot write the output");
	return status;
}
