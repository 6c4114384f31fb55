// SPDX-License-Identifier: GPL-2.0-only
/*
 * Damaged descriptions, random text in each file, and a probe that runs out of
 * memory. The fixture catches warnings and breaches, and the guest's last scan
 * catches leaks.
 */
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <regex.h>

#include "lib/harness.h"
#include "lib/damage.h"
#include "lib/tiles.h"

#define BOARDS		4
#define CHIPS		8
#define DISPLAYS	3
#define TEXTS		40

#define PLATFORM	"/sys/bus/platform/"
#define FAILSLAB	"/sys/kernel/debug/failslab/"

enum outcome { ACCEPTED, REFUSED, WAITING, OUTCOMES };

BOARD_FIXTURE(fuzz);

/* Two places for each kind of bus and family, and any model that fits there. */
static const struct chip *any_chip(unsigned int n)
{
	static const unsigned int sets[] = {
		CHIPS_3733, CHIPS_3730 | CHIPS_3731, CHIPS_SPI,
		CHIPS_I2C & ~(CHIPS_3730 | CHIPS_3731 | ONLY(IS31FL3746A)),
	};
	unsigned int second = n / ARRAY_SIZE(sets), kind = n % ARRAY_SIZE(sets);
	enum chip_model model;

	do {
		model = random_below(CHIP_MODELS);
	} while (!(ONLY(model) & sets[kind]));

	return chip_sibling(chip_at(model, kind % 2, 0), second);
}

static size_t find(glob_t *found, const char *directory, const char *pattern)
{
	return glob(str("%s/%s", directory, pattern), 0, NULL, found) ? 0 : found->gl_pathc;
}

/* A refusal is one complaint and leaves nothing behind; a wait is silent. */
static enum outcome judge(struct __test_metadata *_metadata, const char *directory,
			  const char *log)
{
	const char *device = strrchr(directory, '/') + 1;
	char *deferred = str("\n%s", file_read("/sys/kernel/debug/devices_deferred"));
	char *prefix = str(" %s: ", device);
	unsigned int complaints = 0;
	enum outcome outcome;
	glob_t leds;

	for (const char *at = log; (at = strstr(at, prefix)); at++) {
		const char *overdrive = strstr(at, "is rated for");

		/* That warning refuses nothing. */
		complaints += !overdrive || overdrive > strchrnul(at, '\n');
	}

	if (file_exists(str("%s/driver", directory)))
		outcome = ACCEPTED;
	else
		outcome = strstr(deferred, str("\n%s\t", device)) ? WAITING : REFUSED;

	EXPECT_EQ(outcome == REFUSED, complaints) TH_LOG("from %s", device);
	EXPECT_EQ(outcome == ACCEPTED, find(&leds, directory, "leds/*") > 0) TH_LOG("%s", device);
	return outcome;
}

/* What was accepted must bear use, within the limits that it describes. */
static void use(struct __test_metadata *_metadata, const char *directory)
{
	glob_t found;

	for (size_t n = find(&found, directory, "leds/*/brightness"); n--;)
		EXPECT_OK(file_write(found.gl_pathv[n], "255"));
	if (find(&found, directory, "message"))
		EXPECT_OK(file_write(found.gl_pathv[0], "#"));
}

static int chip_untouched(const struct chip *chip)
{
	return emu_state(chip->id)->messages ? -EIO : 0;
}

static void try_board(struct __test_metadata *_metadata, unsigned int *counts)
{
	const struct chip *chips[CHIPS];
	char *source = NULL, *log;

	/* A display needs a chip that works, if its own damage is to be seen. */
	for (unsigned int n = 0; n < CHIPS; n++) {
		chips[n] = any_chip(n);
		append(&source, "%s", damaged_chip(chips[n], n, n ? 1 + random_below(3) : 0));
	}
	for (unsigned int n = 0; n < DISPLAYS; n++)
		append(&source, "%s", damaged_display(n, CHIPS, random_below(3)));

	ASSERT_OK(board_load("%s", source));
	log = klog_take();

	for (unsigned int n = 0; n < CHIPS + DISPLAYS; n++) {
		char *directory = n < CHIPS ? dirname(chip_path(chips[n], "driver")) :
					      str(PLATFORM "devices/display-%u", n - CHIPS);
		enum outcome outcome = judge(_metadata, directory, log);

		counts[outcome]++;
		if (outcome == ACCEPTED)
			use(_metadata, directory);
		else if (n < CHIPS)
			EXPECT_OK(chip_untouched(chips[n]));
	}

	EXPECT_OK(emu_settle());
	EXPECT_STREQ("", emu_take_breaches());
	ASSERT_TRUE(__test_passed(_metadata)) note("%s%s", source, log);
}

TEST_F(fuzz, descriptions)
{
	unsigned int counts[OUTCOMES] = {};

	for (unsigned int board = 0; board < BOARDS; board++)
		try_board(_metadata, counts);

	note("%u devices accepted, %u refused, %u waiting for another", counts[ACCEPTED],
	     counts[REFUSED], counts[WAITING]);
	EXPECT_LE(BOARDS, counts[ACCEPTED]);
	EXPECT_LE(BOARDS, counts[REFUSED]);
}

enum owner { CHIP, BREATHER, AUDIO, DISPLAY, OWNERS };

#define UNSIGNED	"\\+?[0-9]+"
#define SIGNED		"[-+]?[0-9]+"
#define SWITCH		"\\+?0*[01]|y|n|yes|no|on|off|true|false"
/* The kernel counts Latin-1's no-break space among them. */
#define SPACES		"[[:space:]\xa0]*"

/* Text is right if it fits the pattern and, for a number, is in the range or is @other. */
static const struct file {
	enum owner owner;
	const char *name, *sample, *pattern;
	long long min, max, other;
} files[] = {
	{ CHIP, "detect", "1", SWITCH },
	{ CHIP, "detect_interval_ms", "1000", UNSIGNED, 1000, UINT_MAX },
	{ CHIP, "refresh_interval_ms", "100", UNSIGNED, 100, UINT_MAX },
	{ BREATHER, "rise_ms", "26880", UNSIGNED, 0, 26880 },
	{ BREATHER, "hold_ms", "26880", UNSIGNED, 0, 26880 },
	{ BREATHER, "fall_ms", "26880", UNSIGNED, 0, 26880 },
	{ BREATHER, "off_ms", "107520", UNSIGNED, 0, 107520 },
	{ BREATHER, "repeat", "4095", SIGNED, 1, 4095, -1 },
	{ BREATHER, "start", "hold", "rise|hold|fall|off" },
	{ BREATHER, "end", "off", "off|on" },
	{ AUDIO, "gain_db", "18", "[-+]?0+|-0*6|\\+?0*(3|6|9|12|15|18)" },
	{ DISPLAY, "gamma_correction", "on", SWITCH },
	{ DISPLAY, "scroll_step_ms", "500", UNSIGNED, 0, UINT_MAX },
	{ DISPLAY, "text_color", "80ff00", "(#|0x)?[0-9a-f]{6}" },
	{ DISPLAY, "scroll_repeat", "3", SIGNED, 1, INT_MAX, -1 },
	{ DISPLAY, "font", "3x4", "3x4|3x5" },
	{ DISPLAY, "flip", "both", "none|horizontal|vertical|both" },
	{ DISPLAY, "message_update", "21°C" },
	{ DISPLAY, "message", "21°C" },
};

static bool is_right(const struct file *file, const regex_t *pattern, const char *text, size_t size)
{
	long long number = strtoll(text + strcspn(text, "+-0123456789"), NULL, 10);

	/* A message is any bytes, but for its length before the blank lines at its end. */
	if (!file->pattern) {
		for (size_t n = size; n && strchr(" \t\r\n", text[n - 1]); n--)
			if (text[n - 1] == '\r' || text[n - 1] == '\n')
				size = n - 1;
		return size <= 4094;
	}

	if (regexec(pattern, text, 0, NULL, 0))
		return false;
	return !file->max || number == file->other || (number >= file->min && number <= file->max);
}

/* Of TEXTS random texts, writes either the right ones or the wrong ones. */
static void write_texts(struct __test_metadata *_metadata, const struct file *file,
			const char *path, bool right)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	char text[DAMAGE_MAX_TEXT + 1];
	regex_t pattern;

	ASSERT_LE(0, fd) TH_LOG("%s", path);
	ASSERT_OK(regcomp(&pattern, str("^" SPACES "(%s)" SPACES "$", file->pattern ?: ""),
			  REG_EXTENDED | REG_ICASE | REG_NOSUB));

	for (unsigned int i = 0; i < (right ? TEXTS / 4 : TEXTS); i++) {
		size_t size = damaged_text(text, file->sample);
		int error;

		if (is_right(file, &pattern, text, size) != right)
			continue;

		error = pwrite(fd, text, size, 0) < 0 ? errno : 0;
		EXPECT_TRUE(right ? !error : error == EINVAL || error == ERANGE)
			TH_LOG("%s: %zu bytes, \"%.40s\": %s", path, size, text, strerror(error));
	}
	close(fd);
}

static char *read_files(char *const *directories)
{
	char *all = NULL;

	for (const struct file *file = files; file < files + ARRAY_SIZE(files); file++)
		append(&all, "%s=%s ", file->name,
		       file_read(str("%s/%s", directories[file->owner], file->name)));
	return all;
}

static void write_files(struct __test_metadata *_metadata, char *const *directories, bool right)
{
	for (const struct file *file = files; file < files + ARRAY_SIZE(files); file++)
		write_texts(_metadata, file, str("%s/%s", directories[file->owner], file->name),
			    right);
}

TEST_F(fuzz, files)
{
	const struct chip *chip = chip_get(IS31FL3733A), *audio = chip_get(IS31FL3730);
	char *directories[OWNERS], *before;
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

	directories[CHIP] = chip_path(chip, "");
	directories[BREATHER] = led_path(dot_led(chip, 9, 9), "");
	directories[AUDIO] = led_path(dimmer_led(audio), "");
	directories[DISPLAY] = fb->device;

	before = read_files(directories);
	ASSERT_OK(wire_mark());
	write_files(_metadata, directories, false);
	EXPECT_STREQ(before, read_files(directories));
	EXPECT_STREQ("", wire_take(NULL));

	write_files(_metadata, directories, true);
}

/* The LED core parses these two, and hands the driver whatever numbers it finds. */
TEST_F(fuzz, numbers_from_the_core)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	char text[DAMAGE_MAX_TEXT + 1];

	ASSERT_OK(board_load_chip(chip, "%s", rgb_node(0, 1, 1, "label = \"rgb\";")));
	ASSERT_OK(led_set_trigger("rgb", "pattern"));

	for (unsigned int i = 0; i < 2 * TEXTS; i++) {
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

/* Binds @device with its @nth allocation failing. False if there were not so many. */
static bool bind_short_of_memory(const char *driver, const char *device, unsigned int nth, int *ret)
{
	int bind = open(str("%s/bind", driver), O_WRONLY | O_CLOEXEC);
	int fail = open("/proc/thread-self/fail-nth", O_RDWR | O_CLOEXEC);
	char *count = str("%u", nth), left[16] = "";

	if (bind < 0 || fail < 0 || write(fail, count, strlen(count)) < 0)
		die("cannot arm fail-nth: %m");

	*ret = write(bind, device, strlen(device)) < 0 ? -errno : 0;

	if (pread(fail, left, sizeof(left) - 1, 0) < 0 || write(fail, "0", 1) < 0)
		die("cannot disarm fail-nth: %m");
	close(bind);
	close(fail);
	return !atoi(left);
}

/* The kernel can do without some allocations, such as a uevent's, so a bind may succeed. */
static void fail_each_allocation(struct __test_metadata *_metadata, const char *driver,
				 const char *device, const char *led)
{
	unsigned int nth = 0, failures = 0;
	bool struck;
	int ret = 0;

	do {
		if (!ret)
			ASSERT_OK(file_write(str("%s/unbind", driver), "%s", device));

		struck = bind_short_of_memory(driver, device, ++nth, &ret);
		failures += !!ret;
		ASSERT_EQ(!ret, led_exists(led)) TH_LOG("allocation %u: error %d", nth, ret);
		klog_take();
	} while (struck);

	note("%s: %u allocations, of which %u fail the probe", device, nth - 1, failures);
	EXPECT_LT(0, failures);
	ASSERT_OK(ret);
}

TEST_F(fuzz, allocations)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct fb *fb;

	/* Otherwise it spares what may sleep, and prints a backtrace each time. */
	if (file_write(FAILSLAB "ignore-gfp-wait", "N") || file_write(FAILSLAB "verbose", "0"))
		SKIP(return, "the kernel has no CONFIG_FAILSLAB");

	ASSERT_OK(board_load_chip(chip, "%s", dot_node(1, 1, "default-state = \"on\";")));
	fail_each_allocation(_metadata, "/sys/bus/i2c/drivers/is31fl37xx", chip->device,
			     dimmer_led(chip));
	EXPECT_OK(chip_shows(chip, "1,1"));

	fb = panel_load(chip, 2, 1, "");
	ASSERT_TRUE(fb);
	ASSERT_OK(fb_close(fb));
	fail_each_allocation(_metadata, PLATFORM "drivers/is31fl37xx-display", "panel", fb->dimmer);
	fb = fb_open("panel");
	ASSERT_TRUE(fb);
	ASSERT_OK(fb_write(fb, fb_drawn(fb, ".#")));
	EXPECT_OK(panel_shows(chip, ".#"));
}

BOARD_TEST_MAIN
