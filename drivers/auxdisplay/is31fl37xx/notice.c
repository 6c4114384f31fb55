// SPDX-License-Identifier: GPL-2.0-only
/* Notices: lines that scroll through once, in turn, over all else that a display shows. */

#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

/* Never under the display's lock: page faults take that, and may not wait for sysfs. */
static void is31_notices_changed(struct is31_display *display)
{
	sysfs_notify(&display->dev->kobj, NULL, "notices_pending");
}

void is31_notice_draw(struct is31_display *display)
{
	struct is31_notices *notices = &display->notices;

	if (notices->count)
		is31_band_draw(display, &notices->band, notices->lines[0], notices->offset, false);
	is31_render(display);
}

/* A notice that stood still would hide the display for good. */
void is31_notice_schedule(struct is31_display *display, ktime_t from)
{
	struct is31_notices *notices = &display->notices;

	if (notices->count)
		is31_pace_next(display, &notices->pace, notices->lines[0]->font,
			       display->text.step_ms ?: IS31_DEFAULT_STEP_MS, from);
}

static void is31_notice_rewind(struct is31_display *display)
{
	struct is31_notices *notices = &display->notices;

	if (notices->count)
		notices->offset = is31_entry_offset(display, &notices->band.area,
						    notices->lines[0]->font);
}

/* Returns whether a notice has left. */
static bool is31_notice_advance(struct is31_display *display)
{
	struct is31_notices *notices = &display->notices;
	bool left;

	guard(mutex)(&display->lock);

	/* While this waited for the lock, the notice may have been dropped, and another begun. */
	if (!display->panel || !notices->count || delayed_work_pending(&notices->pace.step))
		return false;

	notices->offset += is31_stride(display);
	left = notices->offset >= notices->lines[0]->width;
	if (left) {
		kvfree(notices->lines[0]);
		notices->count--;
		memmove(notices->lines, notices->lines + 1,
			notices->count * sizeof(*notices->lines));
		is31_notice_rewind(display);
	}
	is31_notice_draw(display);
	is31_notice_schedule(display, notices->pace.due);

	return left;
}

static void is31_notice_step(struct work_struct *work)
{
	struct is31_notices *notices = container_of(work, struct is31_notices, pace.step.work);
	struct is31_display *display = container_of(notices, struct is31_display, notices);

	if (is31_notice_advance(display))
		is31_notices_changed(display);
}

/* A clock may have chosen a small font, which has no icons and few accents. */
static const struct is31_font *is31_notice_font(const struct is31_display *display,
						const char *at, const char *end)
{
	const struct is31_font *font = display->text.font, *tallest = is31_default_font(display);
	u32 color = IS31_TEXT_COLOR;

	while (at < end && font->height < tallest->height) {
		u32 c = is31_next_plain(&at, end, &color);

		if (c > '~' && !is31_font_has(font, c))
			font = tallest;
	}

	return font;
}

/* Returns the number of notices that it has added, or an error. */
static int is31_notice_queue(struct is31_display *display, const char *message, size_t bytes)
{
	struct is31_notices *notices = &display->notices;
	struct is31_layout *line;

	guard(mutex)(&display->lock);

	if (notices->count == IS31_MAX_NOTICES)
		return -EAGAIN;

	line = is31_typeset(display, is31_notice_font(display, message, message + bytes), message,
			    bytes);
	if (!line)
		return -ENOMEM;
	if (!line->length) {
		kvfree(line);
		return 0;
	}

	notices->lines[notices->count++] = line;
	if (notices->count == 1) {
		is31_notice_rewind(display);
		is31_notice_draw(display);
		is31_notice_schedule(display, ktime_get());
	}

	return 1;
}

int is31_notice_add(struct is31_display *display, const char *message, size_t bytes)
{
	int ret = is31_notice_queue(display, message, bytes);

	if (ret <= 0)
		return ret;

	is31_notices_changed(display);

	return 0;
}

void is31_notices_drop(struct is31_display *display)
{
	struct is31_notices *notices = &display->notices;
	bool any;

	mutex_lock(&display->lock);
	any = notices->count;
	notices->dropped += notices->count;
	while (notices->count)
		kvfree(notices->lines[--notices->count]);
	cancel_delayed_work(&notices->pace.step);
	is31_render(display);
	mutex_unlock(&display->lock);

	if (any)
		is31_notices_changed(display);
}

void is31_notices_init(struct is31_display *display)
{
	struct is31_notices *notices = &display->notices;

	notices->band.area = (struct is31_area){ 0, 0, display->width, display->height };
	INIT_DELAYED_WORK(&notices->pace.step, is31_notice_step);
}
