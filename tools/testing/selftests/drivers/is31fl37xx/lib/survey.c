// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fb.h"
#include "survey.h"
#include "sysfs.h"

#define KERNEL_FILES	"@(uevent|modalias|driver_override|color|invert|pattern|hr_pattern)"
/* All but "pattern", to which a driver can add a file */
#define KERNEL_TRIGGERS	"@(none|default|default-on|timer|oneshot|heartbeat|backlight|activity|" \
			"transient|flash|torch|panic|cpu*|kbd-*|test-*)"

static bool matches(const char *pattern, const char *text)
{
	return !fnmatch(pattern, text, FNM_EXTMATCH);
}

/* Sorted, and ending with NULL. */
static char **paths(const char *pattern)
{
	glob_t found;

	return glob(pattern, GLOB_BRACE, NULL, &found) ? zalloc(sizeof(char *)) : found.gl_pathv;
}

static void add_file(char **facts, const char *dir, const char *name)
{
	char *path = str("%s/%s", dir, name), *value = "";
	struct stat file;

	if (lstat(path, &file) || !S_ISREG(file.st_mode))
		return;
	if (file.st_mode & 0400)
		value = file_read(path);
	append(facts, "\t%s %o%s%s\n", name, file.st_mode & 0777, *value ? " " : "", value);
}

static void add_files(char **facts, const char *dir, const char *except)
{
	for (char **path = paths(str("%s/*", dir)); *path; path++)
		if (!matches(KERNEL_FILES, basename(*path)) && !matches(except, basename(*path)))
			add_file(facts, dir, basename(*path));
}

static void add_link(char **facts, const char *dir, const char *name)
{
	char target[256] = "";

	if (readlink(str("%s/%s", dir, name), target, sizeof(target) - 1) > 0)
		append(facts, "\t%s -> %s\n", name, basename(target));
}

static void add_device(char **facts, const char *dir)
{
	add_link(facts, dir, "driver");
	add_link(facts, dir, "driver/module");
	add_files(facts, dir, "font");
}

/* A fact for each, since the list may grow. */
static void add_fonts(char **facts, const char *dir)
{
	char *list = file_read(str("%s/font", dir)), *name;

	while ((name = strsep(&list, " ")))
		append(facts, "\tfont %s\n", name);
}

static void add_framebuffer(char **facts, const char *name)
{
	struct fb fb = { .fd = open(str("/dev/%s", name), O_RDWR | O_CLOEXEC) };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	if (fb_ioctl(&fb, FBIOGET_VSCREENINFO, &var) || fb_ioctl(&fb, FBIOGET_FSCREENINFO, &fix))
		die("cannot ask /dev/%s for its format", name);
	fb_close(&fb);

	append(facts, "\tfb id %s\n", fix.id);
	append(facts, "\tfb pixels %ux%u of %ux%u\n", var.xres, var.yres, var.xres_virtual,
	       var.yres_virtual);
	append(facts, "\tfb bytes %u, %u a line\n", fix.smem_len, fix.line_length);
	append(facts, "\tfb type %u visual %u bits %u grayscale %u\n", fix.type, fix.visual,
	       var.bits_per_pixel, var.grayscale);
	append(facts, "\tfb rgba %u/%u,%u/%u,%u/%u,%u/%u\n", var.red.length, var.red.offset,
	       var.green.length, var.green.offset, var.blue.length, var.blue.offset,
	       var.transp.length, var.transp.offset);
}

static void add_led(char **facts, const char *led)
{
	char *dir = str("/sys/class/leds/%s", led), *list = led_read(led, "trigger"), *name;
	char *trigger = led_trigger(led);

	add_link(facts, dir, "device");
	/* A trigger may be changing the brightness. */
	add_files(facts, dir, strcmp(trigger, "none") ? "@(trigger|brightness)" : "trigger");
	append(facts, "\ttrigger %s\n", trigger);
	while ((name = strsep(&list, " []")))
		if (*name && !matches(KERNEL_TRIGGERS, name))
			append(facts, "\toffers %s\n", name);
}

/* The files that come with the trigger */
static void add_trigger(char **facts, const char *trigger, const char *led)
{
	char *dir = str("/sys/class/leds/%s", led), *before = NULL;

	if (led_set_trigger(led, "none"))
		return;
	for (char **path = paths(str("%s/*", dir)); *path; path++)
		append(&before, "|%s", basename(*path));
	if (led_set_trigger(led, trigger))
		return;

	append(facts, "\tattaches\n");
	add_files(facts, dir, str("@(%s)", before + 1));
	led_set_trigger(led, "none");
}

char *survey_facts(const char *subject)
{
	char *name = str("%s", subject), *kind = strsep(&name, " "), *facts = str("%s", "");

	if (!name)
		die("\"%s\" is not a subject", subject);

	if (!strcmp(kind, "module")) {
		add_file(&facts, str("/sys/module/%s", name), "initstate");
	} else if (!strcmp(kind, "chip")) {
		char *dir = str("/sys/bus/%s/devices/%s", matches("spi*", name) ? "spi" : "i2c",
				name);

		add_device(&facts, dir);
		add_file(&facts, dir, "power/control");
		add_file(&facts, dir, "power/autosuspend_delay_ms");
	} else if (!strcmp(kind, "display")) {
		char *dir = str("/sys/bus/platform/devices/%s", name);

		add_device(&facts, dir);
		add_fonts(&facts, dir);
		for (char **path = paths(str("%s/graphics/fb*", dir)); *path; path++)
			add_framebuffer(&facts, basename(*path));
	} else if (!strcmp(kind, "led")) {
		if (led_exists(name))
			add_led(&facts, name);
	} else if (!strcmp(kind, "trigger") && strchr(name, ' ')) {
		const char *trigger = strsep(&name, " ");

		add_trigger(&facts, trigger, name);
	} else {
		die("\"%s\" is not a subject", subject);
	}
	return facts;
}

struct paragraph {
	char *subjects;
	const char *facts;
	struct paragraph *next;
};

static void file_under(struct paragraph **list, const char *subject, const char *facts)
{
	while (*list && strcmp((*list)->facts, facts))
		list = &(*list)->next;
	if (!*list) {
		*list = zalloc(sizeof(**list));
		(*list)->facts = facts;
	}
	append(&(*list)->subjects, "%s\n", subject);
}

static void file_all(struct paragraph **list, const char *kind, const char *pattern)
{
	for (char **path = paths(pattern); *path; path++) {
		char *subject = str("%s %s", kind, basename(*path));

		file_under(list, subject, survey_facts(subject));
	}
}

/* If @led begins a full grid of alike LEDs: a name for all, which are added to @done. */
static const char *whole_grid(const char *led, const char *facts, char **done)
{
	char *stem = str("%.*s", (int)strlen(led) - (int)strlen("-0-0"), led), *all = NULL;
	unsigned int width = 1, height = 1;

	if (!matches("*-0-0", led))
		return led;
	while (led_exists(str("%s-%u-0", stem, width)))
		width++;
	while (led_exists(str("%s-0-%u", stem, height)))
		height++;

	for (unsigned int i = 0; i < width * height; i++) {
		char *name = str("%s-%u-%u", stem, i % width, i / width);

		if (strcmp(facts, survey_facts(str("led %s", name))))
			return led;
		append(&all, "/%s/", name);
	}
	append(done, "%s", all);
	return str("%s-{0..%u}-{0..%u}", stem, width - 1, height - 1);
}

void survey_print(void)
{
	char *done = str("%s", ""), *triggers = NULL, *subject;
	struct paragraph *list = NULL;

	file_all(&list, "module", "/sys/module/{*is31fl37xx,*is31fl37xx_[!t]*}");
	file_all(&list, "chip", "/sys/bus/*/drivers/is31fl37xx/{[0-9]*,spi*}");
	for (char **path = paths("/sys/bus/platform/drivers/is31fl37xx-display/*/message");
	     *path; path++) {
		*strrchr(*path, '/') = 0;
		file_all(&list, "display", *path);
	}

	for (char **path = paths("/sys/class/leds/*"); *path; path++) {
		char *led = basename(*path), *facts, trigger[64];

		if (strstr(done, str("/%s/", led)))
			continue;
		facts = survey_facts(str("led %s", led));
		file_under(&list, str("led %s", whole_grid(led, facts, &done)), facts);
		for (char *at = facts; (at = strstr(at + 1, "\toffers "));)
			if (sscanf(at, " offers %63s", trigger) == 1)
				append(&triggers, "trigger %s %s\n", trigger, led);
	}
	while ((subject = strsep(&triggers, "\n")) && *subject)
		file_under(&list, subject, survey_facts(subject));

	for (; list; list = list->next)
		printf("\n%s%s", list->subjects, list->facts);
}
