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
	"usage: is31ctl text [--once] [--color COLOR] [--step MS] [DISPLAY] TEXT|-\n"
	"       is31ctl list [CHIP...]\n"
	"       is31ctl faults [--json] [CHIP...]\n"
	"       is31ctl identify [--delay MS | --step] [CHIP|LED...]\n"
	"       is31ctl check [--look]\n"
	"       is31ctl console\n"
	"\n"
	"  text       show a text, or with - scroll each line of the input through\n"
	"  list       print the chips, their LEDs, displays and error counts\n"
	"  faults     test for open and shorted dots, and draw them\n"
	"  identify   light each LED in turn, print its name, and put all back\n"
	"  check      test the whole board, put it back, and print a report to paste\n"
	"  console    if a display is fb0, give the text console to the real screen\n"
	"\n"
	"  -o, --once       scroll the text through once, and wait for its end\n"
	"  -c, --color      rrggbb, or a name such as red\n"
	"  -j, --json       print the faults as JSON\n"
	"  -d, --delay MS   time for each LED (700)\n"
	"  -s, --step       wait for Enter after each LED; with text, MS for a character\n"
	"  -l, --look       also ask what the LEDs really do\n"
	"  -h, --help       print this\n"
	"\n"
	"CHIP is a label or a device name, such as 1-0050; the default is all chips.\n"
	"Exit status: 0 all is well, 1 a fault was found, 2 wrong usage, 3 other error.\n";

enum operands { NOTHING, CHIPS, CHIPS_OR_LEDS, WORDS };

static const struct command {
	const char *name;
	enum status (*run)(const struct chip *chips, const struct options *options);
	const char *options;	/* the letters of those that it takes */
	enum operands operands;
} commands[] = {
	{ "text", show_text, "cos", WORDS },
	{ "list", list_board, "", CHIPS },
	{ "faults", find_faults, "j", CHIPS },
	{ "identify", identify_leds, "ds", CHIPS_OR_LEDS },
	{ "check", check_board, "l", NOTHING },
	{ "console", give_console, "", NOTHING },
	{ }
};

/* That of --step depends on the command. */
static struct option long_options[] = {
	{ "step", no_argument, NULL, 's' },
	{ "color", required_argument, NULL, 'c' },
	{ "colour", required_argument, NULL, 'c' },
	{ "delay", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "json", no_argument, NULL, 'j' },
	{ "look", no_argument, NULL, 'l' },
	{ "once", no_argument, NULL, 'o' },
	{ }
};

static unsigned int parse_ms(const char *option, const char *text)
{
	char *end;
	unsigned long ms = strtoul(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || ms > MAX_DELAY_MS)
		errx(STATUS_USAGE, "%s must be 0 to %d milliseconds", option, MAX_DELAY_MS);
	return ms;
}

static const struct command *find_command(const char *name)
{
	for (const struct command *command = commands; command->name; command++)
		if (!strcmp(command->name, name))
			return command;
	return NULL;
}

/* The options may come first, and what they mean depends on this. */
static bool is_text_command(char *const *argv)
{
	while (*++argv)
		if (find_command(*argv))
			return find_command(*argv)->operands == WORDS;
	return false;
}

/* Returns the letters of those given. The other words become the operands. */
static const char *parse_options(int argc, char **argv, struct options *options)
{
	bool text = is_text_command(argv);
	const char *given = "";
	int letter;

	long_options[0].has_arg = text ? required_argument : no_argument;
	while (optind < argc) {
		/* A temperature is no option. */
		if (text && argv[optind][0] == '-' && isdigit((unsigned char)argv[optind][1])) {
			list_add(&options->operands, argv[optind++]);
			continue;
		}

		letter = getopt_long(argc, argv, text ? "-c:d:hjlos:" : "-c:d:hjlos", long_options,
				     NULL);
		if (letter == -1)
			break;
		if (letter == '?')
			errx(STATUS_USAGE, "try \"is31ctl --help\"");
		if (letter == 'h')
			exit(fputs(help, stdout) < 0 ? STATUS_ERROR : STATUS_OK);
		if (letter == 1)
			list_add(&options->operands, optarg);
		if (letter == 'c')
			options->color = optarg;
		if (letter == 'd')
			options->delay_ms = parse_ms("--delay", optarg);
		if (letter == 's' && text)
			options->step_ms = format("%u", parse_ms("--step", optarg));
		given = format("%s%c", given, letter);
	}
	while (optind < argc)
		list_add(&options->operands, argv[optind++]);

	options->json = strchr(given, 'j');
	options->look = strchr(given, 'l');
	options->once = strchr(given, 'o');
	options->step = strchr(given, 's');
	if (options->step && strchr(given, 'd'))
		errx(STATUS_USAGE, "give --delay or --step, not both");
	return given;
}

int main(int argc, char **argv)
{
	struct options options = { .delay_ms = DEFAULT_DELAY_MS };
	const char *given = parse_options(argc, argv, &options);
	struct list *operands = &options.operands;
	const struct chip *chips = NULL;
	const struct command *command;
	enum status status;

	if (!operands->count) {
		fputs(help, stderr);
		return STATUS_USAGE;
	}

	command = find_command(*operands->item);
	if (!command)
		errx(STATUS_USAGE, "there is no command \"%s\"; try \"is31ctl --help\"",
		     *operands->item);
	operands->item++;
	operands->count--;

	for (const struct option *option = long_options; option->name; option++)
		if (strchr(given, option->val) && !strchr(command->options, option->val))
			errx(STATUS_USAGE, "%s does not take --%s", command->name, option->name);

	if (command->operands == CHIPS || command->operands == CHIPS_OR_LEDS)
		chips = find_chips(operands->item, command->operands == CHIPS_OR_LEDS);
	else if (command->operands == NOTHING && operands->count)
		errx(STATUS_USAGE, "%s takes no arguments", command->name);

	status = command->run(chips, &options);
	if (fflush(stdout) || ferror(stdout))
		errx(STATUS_ERROR, "cannot write the output");
	return status;
}
