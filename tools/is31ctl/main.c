// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */
#include <ctype.h>
#include <err.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../../include/linux/leds-is31fl37xx-version.h"
#include "is31ctl.h"
#include "picture.h"

#define DEFAULT_DELAY_MS	700
#define MAX_DELAY_MS		3600000

static const char help[] =
	"usage: is31ctl text [--once] [--color COLOR] [--step MS] [--font FONT]\n"
	"                    [--align left|center|right] [--icon FILE] [DISPLAY] TEXT|-\n"
	"       is31ctl clock [--format FORMAT] [--color COLOR] [DISPLAY]\n"
	"       is31ctl notify [--wait] [--color COLOR] [DISPLAY] TEXT|-\n"
	"       is31ctl image [--loop] [DISPLAY] FILE|-\n"
	"       is31ctl graph [--min N] [--max N] [--color COLOR] [DISPLAY] NUMBER...|-\n"
	"       is31ctl fill [DISPLAY] COLOR|off\n"
	"       is31ctl clear [DISPLAY]\n"
	"       is31ctl brightness [DISPLAY] [LEVEL|PERCENT%]\n"
	"       is31ctl list [CHIP...]\n"
	"       is31ctl faults [--json] [CHIP...]\n"
	"       is31ctl identify [--delay MS | --step] [CHIP|LED...]\n"
	"       is31ctl check [--look]\n"
	"       is31ctl console\n"
	"\n"
	"  text        show a text, or with - scroll each line of the input through\n"
	"  clock       show the time until it is stopped\n"
	"  notify      scroll a text through once, over all else; with -, each line\n"
	"  image       show a PNG, GIF or PPM\n"
	"  graph       draw numbers as bars; with -, a new bar for each line\n"
	"  fill        light every pixel in one colour, over text and picture\n"
	"  clear       end text, notices, fill and picture\n"
	"  brightness  print or set the display's dimmer\n"
	"\n"
	"  list        print the chips, LEDs and displays, and why any is dark\n"
	"  faults      test for open and shorted dots, and draw them\n"
	"  identify    light each LED or pixel in turn, print its name, and put all back\n"
	"  check       test the whole board, put it back, and print a report to paste\n"
	"  console     if a display is fb0, give the text console to the real screen\n"
	"\n"
	"  -c, --color       rrggbb, or a name such as red\n"
	"  -o, --once        scroll the text through once, and wait for its end\n"
	"      --font        5x7, 5x7-narrow, 3x5, 3x5-narrow or 3x4\n"
	"      --align       where a text that fits stands\n"
	"      --icon        a picture at the left of the text\n"
	"      --format      as for date (%H:%M)\n"
	"      --wait        return when the notice has gone\n"
	"      --loop        play an animation until it is stopped\n"
	"      --min, --max  the graph's bottom and top (those of the bars on show)\n"
	"  -j, --json        print the faults as JSON\n"
	"  -d, --delay MS    time for each LED (700)\n"
	"  -s, --step        wait for Enter after each LED; with text, MS for a character\n"
	"  -l, --look        also ask what the LEDs really do\n"
	"  -h, --help        print this\n"
	"      --version     print the version\n"
	"\n"
	"DISPLAY may be left out where there is one.\n"
	"CHIP is any name that list prints, and a display stands for its chips.\n"
	"The default is all chips.\n"
	"Exit status: 0 all is well, 1 a fault was found, 2 wrong usage, 3 other error.\n";

enum operands { NOTHING, CHIPS, CHIPS_OR_LEDS, WORDS, TEXT };

static const struct command {
	const char *name;
	enum status (*run)(const struct chip *chips, const struct options *options);
	const char *options;	/* the letters of those that it takes */
	enum operands operands;
} commands[] = {
	{ "text", show_text, "cosfai", TEXT },
	{ "clock", show_clock, "cF", WORDS },
	{ "notify", show_notice, "cw", TEXT },
	{ "image", show_image, "L", WORDS },
	{ "graph", show_graph, "cmM", WORDS },
	{ "fill", fill_display, "", WORDS },
	{ "clear", clear_display, "", WORDS },
	{ "brightness", dim_display, "", WORDS },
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
	{ "align", required_argument, NULL, 'a' },
	{ "color", required_argument, NULL, 'c' },
	{ "colour", required_argument, NULL, 'c' },
	{ "delay", required_argument, NULL, 'd' },
	{ "font", required_argument, NULL, 'f' },
	{ "format", required_argument, NULL, 'F' },
	{ "help", no_argument, NULL, 'h' },
	{ "icon", required_argument, NULL, 'i' },
	{ "json", no_argument, NULL, 'j' },
	{ "look", no_argument, NULL, 'l' },
	{ "loop", no_argument, NULL, 'L' },
	{ "max", required_argument, NULL, 'M' },
	{ "min", required_argument, NULL, 'm' },
	{ "once", no_argument, NULL, 'o' },
	{ "version", no_argument, NULL, 'V' },
	{ "wait", no_argument, NULL, 'w' },
	/* Scripts may shorten --look so, which --loop would make ambiguous. */
	{ "l", no_argument, NULL, 'l' },
	{ "lo", no_argument, NULL, 'l' },
	{ "loo", no_argument, NULL, 'l' },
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
static enum operands operands_of(char *const *argv)
{
	while (*++argv)
		if (find_command(*argv))
			return find_command(*argv)->operands;
	return NOTHING;
}

/* "-5", "-.5" and "--:--" do not: an option's name begins with a letter. */
static bool looks_like_option(const char *word)
{
	size_t dashes = strspn(word, "-");

	return !strcmp(word, "--") ||
	       ((dashes == 1 || dashes == 2) && isalpha((unsigned char)word[dashes]));
}

static enum status end_output(enum status status)
{
	if (fflush(stdout) || ferror(stdout))
		errx(STATUS_ERROR, "cannot write the output");
	return status;
}

/* Returns the letters of those given. The other words become the operands. */
static const char *parse_options(int argc, char **argv, struct options *options)
{
	enum operands kind = operands_of(argv);
	bool text = kind == TEXT;
	const char *values[UCHAR_MAX] = {};
	const char *given = "";
	int letter;

	long_options[0].has_arg = text ? required_argument : no_argument;
	while (optind < argc) {
		if ((text || kind == WORDS) && !looks_like_option(argv[optind])) {
			list_add(&options->operands, argv[optind++]);
			continue;
		}

		letter = getopt_long(argc, argv, text ? "-c:d:hjlos:" : "-c:d:hjlos", long_options,
				     NULL);
		if (letter == -1)
			break;
		if (letter == '?')
			errx(STATUS_USAGE, "%stry \"is31ctl --help\"",
			     text ? DASH_HINT ", or " : "");
		if (letter == 1)
			list_add(&options->operands, optarg);
		if (letter == 'd')
			options->delay_ms = parse_ms("--delay", optarg);
		if (letter == 's' && text)
			options->step_ms = format("%u", parse_ms("--step", optarg));
		values[letter] = optarg;
		given = format("%s%c", given, letter);
	}
	while (optind < argc)
		list_add(&options->operands, argv[optind++]);

	options->align = values['a'];
	options->color = values['c'];
	options->font = values['f'];
	options->format = values['F'];
	options->icon = values['i'];
	options->max = values['M'];
	options->min = values['m'];
	options->json = strchr(given, 'j');
	options->look = strchr(given, 'l');
	options->loop = strchr(given, 'L');
	options->once = strchr(given, 'o');
	options->step = strchr(given, 's');
	options->wait = strchr(given, 'w');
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

	if (strchr(given, 'h')) {
		fputs(help, stdout);
		return end_output(STATUS_OK);
	}
	if (strchr(given, 'V')) {
		puts("is31ctl " IS31FL37XX_VERSION);
		return end_output(STATUS_OK);
	}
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
			errx(STATUS_USAGE, "%s does not take --%s%s", command->name, option->name,
			     command->operands == TEXT ? "; " DASH_HINT : "");

	if (command->operands == CHIPS || command->operands == CHIPS_OR_LEDS)
		chips = choose_chips(operands->item, command->operands == CHIPS_OR_LEDS);
	else if (command->operands == NOTHING && operands->count)
		errx(STATUS_USAGE, "%s takes no arguments", command->name);

	return end_output(command->run(chips, &options));
}
