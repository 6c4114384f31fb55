// SPDX-License-Identifier: GPL-2.0-only
/* Random text in each of the drivers' files. Wrong text must change nothing. */
#include <regex.h>

#include "fuzz.h"

/* For each file, at depth 1 */
#define TEXTS		200
#define MAX_MESSAGE	4094

static char any_byte(void)
{
	static const char likely[] = "0123456789 -+\n\t\rxf%";

	return random_below(3) ? ANY(likely) : random_below(256);
}

/* A near miss of @sample, an extreme number or noise. Returns its size, at least 1. */
static size_t damaged_text(char *text, const char *sample)
{
	static const char *const extremes[] = {
		"-1", "-0", "+1", "0x1", "2147483648", "-2147483649", "4294967295", "4294967296",
		"4294967297", "18446744073709551617", "\n", "1\n\n", "1 1",
	};
	static const size_t sizes[] = {
		1, 2, 7, 300, MAX_MESSAGE, MAX_MESSAGE + 1, HOST_PAGE_SIZE
	};
	size_t size = sprintf(text, "%s", sample);

	switch (random_below(6)) {
	case 0:
		return sprintf(text, "%s", ANY(extremes));
	case 1:
		return sprintf(text, "%d\n", (int)any_number());
	case 2:
		text[random_below(size)] = any_byte();
		break;
	case 3:
		text[size++] = any_byte();
		break;
	case 4:
		size = 1 + random_below(size);
		break;
	default:
		size = ANY(sizes);
		for (size_t i = 0; i < size; i++)
			text[i] = any_byte();
		/* Blank lines at the end of a message would not count. */
		text[size - 1] = size > MAX_MESSAGE ? 'x' : text[size - 1];
	}

	text[size] = 0;
	return size;
}

#define CHIP		"/sys/bus/i2c/devices/1-0050/"
#define BREATHER	"/sys/class/leds/1-0050::dot-9-9/"
#define AUDIO		"/sys/class/leds/1-0060::dimmer/"
#define DISPLAY		"/sys/bus/platform/devices/panel/"
#define UNSIGNED	"\\+?[0-9]+"
#define SIGNED		"[-+]?[0-9]+"
#define SWITCH		"\\+?0*[01]|y|n|yes|no|on|off|true|false"
#define COLOR		"(#|0x)?[0-9a-f]{6}|white|red|green|blue|yellow|cyan|magenta|" \
			"orange|amber|purple|pink"
/* The kernel counts Latin-1's no-break space among them. */
#define SPACES		"[[:space:]\xa0]*"

static bool area_fits(const char *text)
{
	long long n[4];

	for (size_t i = 0; i < ARRAY_SIZE(n); i++) {
		text += strcspn(text, "0123456789");
		if (!*text)
			return true;
		n[i] = strtoll(text, (char **)&text, 10);
	}
	return n[2] && n[3] && n[0] <= 8 - n[2] && n[1] <= 5 - n[3];
}

/* Text is right if it fits the pattern and, for a number, is in the range or is @other. */
static const struct file {
	const char *path, *sample, *pattern;
	long long min, max, other;
	bool (*also)(const char *text);
} files[] = {
	{ CHIP "detect", "1", SWITCH },
	{ CHIP "detect_interval_ms", "1000", UNSIGNED, 1000, UINT_MAX },
	{ CHIP "refresh_interval_ms", "100", UNSIGNED, 100, UINT_MAX },
	{ BREATHER "rise_ms", "26880", UNSIGNED, 0, 26880 },
	{ BREATHER "hold_ms", "26880", UNSIGNED, 0, 26880 },
	{ BREATHER "fall_ms", "26880", UNSIGNED, 0, 26880 },
	{ BREATHER "off_ms", "107520", UNSIGNED, 0, 107520 },
	{ BREATHER "repeat", "4095", SIGNED, 1, 4095, -1 },
	{ BREATHER "start", "hold", "rise|hold|fall|off" },
	{ BREATHER "end", "off", "off|on" },
	{ AUDIO "gain_db", "18", "[-+]?0+|-0*6|\\+?0*(3|6|9|12|15|18)" },
	{ DISPLAY "gamma_correction", "on", SWITCH },
	{ DISPLAY "scroll_step_ms", "500", UNSIGNED, 0, UINT_MAX },
	{ DISPLAY "text_color", "80ff00", COLOR },
	{ DISPLAY "text_color", "orange", COLOR },
	{ DISPLAY "scroll_repeat", "3", SIGNED, 1, INT_MAX, -1 },
	{ DISPLAY "font", "3x5-narrow", "3x4|3x5|3x5-narrow" },
	{ DISPLAY "flip", "both", "none|horizontal|vertical|both" },
	{ DISPLAY "text_align", "centre", "left|center|centre|right" },
	{ DISPLAY "notices_pending", "0", "\\+?0+" },
	{ DISPLAY "text_area", "1 1 7 4", "(" UNSIGNED "([[:space:]\xa0]+" UNSIGNED "){3})?",
	  .also = area_fits },
	{ DISPLAY "notice", "21°C" },
	{ DISPLAY "message_update", "21°C" },
	{ DISPLAY "message", "\e[38;2;1;2;3mA\e]0;x\a" },
	{ DISPLAY "message", "21°C" },
};

static bool is_right(const struct file *file, const regex_t *pattern, const char *text, size_t size)
{
	long long number = strtoll(text + strcspn(text, "+-0123456789"), NULL, 10);

	/* A message is any bytes, up to a length. */
	if (!file->pattern)
		return size <= MAX_MESSAGE;

	if (regexec(pattern, text, 0, NULL, 0) || (file->also && !file->also(text)))
		return false;
	return !file->max || number == file->other || (number >= file->min && number <= file->max);
}

/* Of its random texts, writes either the right ones or the wrong ones. */
static void write_texts(const struct file *file, bool right)
{
	char text[HOST_PAGE_SIZE + 1];
	regex_t pattern;

	ASSERT_OK(regcomp(&pattern, str("^" SPACES "(%s)" SPACES "$", file->pattern ?: ""),
			  REG_EXTENDED | REG_ICASE | REG_NOSUB));

	for (unsigned int i = 0; i < TEXTS * check_depth; i++) {
		size_t size = damaged_text(text, file->sample);
		int error;

		/* A message with a NUL may be UTF-16, whose length is another. */
		if (is_right(file, &pattern, text, size) != right ||
		    (!file->pattern && size > MAX_MESSAGE && memchr(text, 0, size)))
			continue;

		error = -file_write_bytes(file->path, text, size);
		if (error == EAGAIN) {
			ASSERT_OK(file_write(DISPLAY "notices_pending", "0"));
			error = -file_write_bytes(file->path, text, size);
		}
		ASSERT_TRUE(right ? !error : error == EINVAL || error == ERANGE)
			note("%s: %zu bytes, \"%.40s\": %d", file->path, size, text, error);
	}
}

static char *read_files(void)
{
	char *all = NULL;

	for (const struct file *file = files; file < files + ARRAY_SIZE(files); file++)
		append(&all, "%s=%s\n", file->path, file_read(file->path));
	return all;
}

BOARD_FIXTURE(text);

TEST_F(text, is_taken_only_if_right)
{
	const struct chip *chip = chip_get(IS31FL3733A), *audio = chip_get(IS31FL3730);
	char *before;
	struct fb *fb;

	ASSERT_OK(board_load("%s%s%s",
			     chip_node(chip, "%s tile: %s", dot_node(9, 9, ""),
				       grid_node(8, 5, "issi,display-only;")),
			     chip_node(audio, "issi,audio-input; %s", dot_node(1, 1, "")),
			     display_node("panel", "&tile", "")));
	fb = fb_open("panel");
	ASSERT_TRUE(fb);
	ASSERT_OK(fb_set(fb, "message", "Hi"));
	ASSERT_OK(led_set_trigger(dot_led(chip, 9, 9), "abm1"));
	ASSERT_OK(led_set_trigger(dimmer_led(audio), "audio"));
	ASSERT_OK(led_set(dot_led(audio, 1, 1), 1));
	ASSERT_TRUE(EVENTUALLY(emu_state(audio->id)->audio));
	ASSERT_OK(fb_vsync(fb));

	before = read_files();
	ASSERT_OK(upkeep_rests());
	ASSERT_OK(wire_mark());
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		write_texts(&files[i], false);
	EXPECT_STREQ(before, read_files());
	EXPECT_STREQ("", wire_take(NULL));

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		write_texts(&files[i], true);
}

/* The LED core parses these two, and hands the driver whatever numbers it finds. */
TEST_F(text, with_any_numbers_does_no_harm)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char text[HOST_PAGE_SIZE + 1];

	ASSERT_OK(board_load_chip(chip, "%s", rgb_node(0, 1, 1, "label = \"rgb\";")));
	ASSERT_OK(led_set_trigger("rgb", "pattern"));

	for (unsigned int i = 0; i < 2 * TEXTS * check_depth; i++) {
		size_t size = damaged_text(text, i % 2 ? "255 100 10" : "0 840 255 0 255 99 0 9");
		char *path = led_path("rgb", i % 2 ? "multi_intensity" : "hw_pattern");
		int ret = file_write_bytes(path, text, size);

		EXPECT_TRUE(!ret || ret == -EINVAL) TH_LOG("\"%.40s\": %d", text, ret);
	}

	ASSERT_OK(led_set_trigger("rgb", "none"));
	ASSERT_OK(led_write("rgb", "multi_intensity", "1 2 3"));
	ASSERT_OK(led_set("rgb", 255));
	EXPECT_OK(chip_keeps(chip, "1,1=1 2,1=2 3,1=3"));
}
