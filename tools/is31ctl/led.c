// SPDX-License-Identifier: GPL-2.0-only
/* What an LED is, and what it shows. */
#include <errno.h>
#include <string.h>

#include "is31ctl.h"

char *led_brightness(const char *led)
{
	char *text = read_file(led, "brightness");

	return text || errno == ENODATA ? text : need_file(led, "brightness");
}

char *led_trigger(const char *led)
{
	const char *active = strchr(need_file(led, "trigger"), '[') ?: "[none]";

	return format("%.*s", (int)strcspn(active + 1, "]"), active + 1);
}

/* It has a node of that name, or else the driver's name, with "_1" if that was taken. */
static bool led_has_role(const char *led, const char *role)
{
	const char *node = strstr(need_file(led, "uevent"), "OF_NAME=");
	const char *name = node ? strchr(node, '=') : strrchr(last_name(led), ':');

	if (!name || strncmp(++name, role, strlen(role)))
		return false;

	name += strlen(role);
	if (node)
		return *name == '\n';
	return !*name || (*name == '_' && !name[1 + strspn(name + 1, "0123456789")]);
}

bool led_is_dimmer(const char *led)
{
	return led_has_role(led, "dimmer");
}

bool led_is_dark_dimmer(const char *led)
{
	return led_is_dimmer(led) && !strcmp(led_brightness(led) ?: "", "0");
}

bool led_is_fill(const char *led)
{
	return led_has_role(led, "fill");
}

bool led_is_faulty(const char *led)
{
	const char *fault = read_file(led, "fault");

	return fault && (strstr(fault, "open") || strstr(fault, "short"));
}
