// SPDX-License-Identifier: GPL-2.0-only
/* Remembering LEDs, with their triggers and those triggers' settings, and putting them back. */
#include <err.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "is31ctl.h"

#define UDEV_WAIT_MS	2000
#define UDEV_POLL_MS	20

struct setting {
	const char *name, *value;
	struct setting *next;
};

struct snapshot {
	const char *led, *trigger, *brightness;
	const char *intensity;		/* NULL unless it is multicolor */
	struct setting *settings;	/* its trigger's files */
	struct snapshot *next;
};

static bool is_one_of(const char *name, const char *names)
{
	return strstr(names, format(" %s ", name));
}

static bool is_setting(const char *path)
{
	struct stat st;

	return !is_one_of(last_name(path), " brightness multi_intensity trigger uevent ") &&
	       !lstat(path, &st) && S_ISREG(st.st_mode) && (st.st_mode & 0600) == 0600;
}

static struct setting *read_settings(const char *led)
{
	struct setting *settings = NULL, **tail = &settings;
	struct list files = find_paths(led, "*");

	/* Some files start the trigger with what the others hold, so they come last. */
	for (int late = 0; late <= 1; late++) {
		for_each(file, files) {
			const char *name = last_name(file), *value;

			if (!is_setting(file) ||
			    is_one_of(name, " activate hr_pattern hw_pattern pattern ") != late)
				continue;

			value = read_file(led, name);
			if (!value || !*value)
				continue;

			*tail = allocate(sizeof(**tail));
			**tail = (struct setting){ .name = name, .value = value };
			tail = &(*tail)->next;
		}
	}
	return settings;
}

/* Changes nothing yet. Ends the program if the LED cannot be changed. */
void snapshot_add(struct snapshot **all, const char *led)
{
	static const char *const needed[] = { "brightness", "trigger", "multi_intensity", NULL };

	for (; *all; all = &(*all)->next)
		if (!strcmp(last_name((*all)->led), last_name(led)))
			return;

	for (const char *const *name = needed; *name; name++)
		if (access(format("%s/%s", led, *name), W_OK) && errno != ENOENT)
			err(STATUS_ERROR, "%s/%s", led, *name);

	*all = allocate(sizeof(**all));
	(*all)->led = led;
}

static bool put(const char *led, const char *name, const char *value)
{
	int error = write_file(led, name, value);

	/* A trigger's files are new, and root's until udev has seen them. */
	for (int ms = 0; error == EACCES && ms < UDEV_WAIT_MS; ms += UDEV_POLL_MS) {
		usleep(1000 * UDEV_POLL_MS);
		error = write_file(led, name, value);
	}

	if (error)
		warnx("%s: cannot set %s: %s", last_name(led), name, strerror(error));
	return !error;
}

/*
 * Remembers them, ends their triggers and turns them off. Draw on the displays first: that
 * ends boot light, which would come back as an ordinary fill and hide a daemon's frames.
 */
bool snapshot_take(struct snapshot *all)
{
	for (struct snapshot *snapshot = all; snapshot; snapshot = snapshot->next) {
		snapshot->trigger = led_trigger(snapshot->led);
		snapshot->brightness = led_brightness(snapshot->led);
		snapshot->intensity = read_file(snapshot->led, "multi_intensity");
		snapshot->settings = read_settings(snapshot->led);
	}

	for (struct snapshot *snapshot = all; snapshot; snapshot = snapshot->next) {
		if (!put(snapshot->led, "trigger", "none"))
			return false;

		/* A dimmer is now back at the level that the audio trigger had hidden. */
		if (!snapshot->brightness)
			snapshot->brightness = read_file(snapshot->led, "brightness");
		if (!put(snapshot->led, "brightness", "0"))
			return false;
	}
	return true;
}

static bool restore(const struct snapshot *snapshot)
{
	const char *led = snapshot->led;
	/* From 0, a blinking trigger goes on at the brightness that it had before. */
	bool ok = put(led, "brightness", "0");

	if (snapshot->intensity)
		ok &= put(led, "multi_intensity", snapshot->intensity);
	if (strcmp(snapshot->trigger, "none"))
		ok &= put(led, "trigger", snapshot->trigger);

	for (const struct setting *setting = snapshot->settings; setting; setting = setting->next)
		if (strcmp(read_file(led, setting->name) ?: "", setting->value))
			ok &= put(led, setting->name, setting->value);

	/* Writing 0 would end the trigger. */
	if (strcmp(snapshot->brightness ?: "0", "0"))
		ok &= put(led, "brightness", snapshot->brightness);
	return ok;
}

/* Patterns come last: they take any free breath engine, and an abm trigger needs its own. */
bool snapshot_restore(const struct snapshot *all)
{
	bool ok = true;

	for (int late = 0; late <= 1; late++)
		for (const struct snapshot *snapshot = all; snapshot; snapshot = snapshot->next)
			if (is_one_of(snapshot->trigger, " pattern ") == late)
				ok &= restore(snapshot);
	return ok;
}
