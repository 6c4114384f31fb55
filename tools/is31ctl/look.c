// SPDX-License-Identifier: GPL-2.0-only
/* is31ctl check --look: what only eyes can tell of the silicon. */
#include <ctype.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "check.h"

#define BLINKS		3
#define BLINK_MS	500
#define SLOW_RISE_MS	6720
#define CHIP_BLINK_MS	"540"
#define CHANGES		16
#define CHANGE_MS	250

static void show_all(struct subject *all, struct subject *subject)
{
	stage_draw(all, BRIGHT);
}

static void show_wakes(struct subject *all, struct subject *subject)
{
	stage_draw(all, CHEQUERED);
	for (int n = 0; n < BLINKS && pause_ms(BLINK_MS); n++) {
		stage_darken(all);
		pause_ms(BLINK_MS);
		stage_light(all, subject);
	}
}

static void show_breath(struct subject *all, struct subject *subject)
{
	stage_draw(all, DARK);
	write_file(subject->breathers.item[0], "trigger", "abm1");
}

/* Patterns leave the triggers' settings alone. */
static void play(const char *led, unsigned int rise_ms)
{
	write_file(led, "trigger", "pattern");
	write_file(led, "hw_pattern", format("0 %u 255 %u", rise_ms, rise_ms));
}

static void show_second_start(struct subject *all, struct subject *subject)
{
	stage_draw(all, DARK);
	play(subject->breathers.item[0], SLOW_RISE_MS);
	pause_ms(SLOW_RISE_MS * 2 / 3);
	play(subject->breathers.item[1], SLOW_RISE_MS / 4);
}

static void start_effect(struct subject *all, struct subject *subject, const char *trigger)
{
	write_file(subject->dimmer, "trigger", "none");
	stage_light(all, subject);
	stage_draw(all, BRIGHT);
	pause_ms(BLINK_MS);
	write_file(subject->dimmer, "trigger", trigger);
}

static void show_chip_blink(struct subject *all, struct subject *subject)
{
	start_effect(all, subject, "timer");
	write_file(subject->dimmer, "delay_on", CHIP_BLINK_MS);
	write_file(subject->dimmer, "delay_off", CHIP_BLINK_MS);
	for (int n = 0; n < CHANGES && pause_ms(CHANGE_MS); n++)
		stage_draw(all, n % 2 ? BRIGHT : CHEQUERED);
}

static void show_chip_breath(struct subject *all, struct subject *subject)
{
	start_effect(all, subject, "abm1");
}

/* The chip falls asleep within a second, while the breath still fades in. */
static void show_wake_from_breath(struct subject *all, struct subject *subject)
{
	start_effect(all, subject, "pattern");
	write_file(subject->dimmer, "hw_pattern",
		   format("0 3328 %s 26", read_file(subject->dimmer, "max_brightness") ?: ""));
	pause_ms(BLINK_MS);
	stage_darken(all);
	pause_ms(3 * BLINK_MS);
	stage_draw(all, CHEQUERED);
	stage_light(all, subject);
}

enum need { ANY_CHIP, ONE_BREATHER, TWO_BREATHERS, EFFECTS };

static bool has(const struct subject *subject, enum need need)
{
	return need == EFFECTS ? subject->has_effects : subject->breathers.count >= need;
}

static const struct question {
	const char *test, *preface, *text;
	void (*show)(struct subject *all, struct subject *subject);
	enum need need;
	enum verdict if_not;
} questions[] = {
	{ "look at light", "All of its LEDs come on, dimmed.",
	  "Is every one lit, steadily and as brightly as the others of its colour?",
	  show_all, ANY_CHIP, FAILED },
	{ "look at wakes", "Every other LED blinks three times, and the chip sleeps in between.",
	  "Was it the same picture each time, with no flash and no glow in the dark ones?",
	  show_wakes, ANY_CHIP, FAILED },
	{ "look at breath", "One LED breathes.", "Does it fade smoothly up and down?",
	  show_breath, ONE_BREATHER, FAILED },
	{ "look at engines", "One LED rises slowly, and after a few seconds a second one starts.",
	  "Did the first go back to dark as the second started?",
	  show_second_start, TWO_BREATHERS, NOTED },
	{ "look at blink", "The chip blinks by itself, while its picture changes.",
	  "Did all of its LEDs go dark together, about once a second?",
	  show_chip_blink, EFFECTS, FAILED },
	{ "look at breath", "Its LEDs come on, dimmed, and then the whole chip breathes.",
	  "Do they fade smoothly, and get no brighter than they were at first?",
	  show_chip_breath, EFFECTS, FAILED },
	{ "look after breath", "A breath is cut short by sleep, and every other LED comes on.",
	  "Did they come on at once, and do they stay steady?",
	  show_wake_from_breath, EFFECTS, FAILED },
};

/* Returns the first letter of a line, or 0 at the end of the input. */
static int read_answer(void)
{
	char key, first = ' ';

	while (await_input(STDIN_FILENO, POLLIN) && read(STDIN_FILENO, &key, 1) == 1) {
		if (key == '\n')
			return tolower(first);
		if (isspace((unsigned char)first))
			first = key;
	}
	return 0;
}

static bool ask(struct subject *all, struct subject *subject, const struct question *question)
{
	int answer;

	do {
		fprintf(stderr, "\n%s: %s\n", chip_title(subject->chip), question->preface);
		question->show(all, subject);
		fprintf(stderr, "%s [yes, no, skip, or Enter to see it again] ", question->text);
		answer = read_answer();
	} while (answer && !strchr("yns", answer));

	if (answer == 'y' || answer == 'n')
		judge(subject, answer == 'y' ? PASSED : question->if_not, question->test, "%s %s",
		      question->text, answer == 'y' ? "Yes." : "No.");
	else
		judge(subject, SKIPPED, question->test, "not answered");
	return answer;
}

bool ask_questions(struct subject *all)
{
	for_each_subject(subject, all) {
		stage_light(all, subject);
		for (size_t n = 0; n < ARRAY_SIZE(questions); n++)
			if (has(subject, questions[n].need) && !ask(all, subject, &questions[n]))
				return false;
	}
	return true;
}
