// SPDX-License-Identifier: GPL-2.0-only
/* A message's life: standing, scrolling round after round, and ending. */

#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

enum is31_text_state is31_text_state(const struct is31_text *text)
{
	if (!text->line || !text->line->length)
		return IS31_TEXT_NONE;
	if (!text->line->fits && !text->rounds)
		return IS31_TEXT_FINISHED;

	return text->line->fits || !text->step_ms ? IS31_TEXT_STILL : IS31_TEXT_SCROLLING;
}

/* Page faults end the text too, and may not take the locks of sysfs. */
static void is31_text_notify(struct work_struct *work)
{
	struct is31_display *display = container_of(work, struct is31_display, text.notify);

	sysfs_notify(&display->dev->kobj, NULL, "text_state");
}

static void is31_text_changed(struct is31_text *text)
{
	enum is31_text_state state = is31_text_state(text);

	if (state != text->notified)
		schedule_work(&text->notify);
	text->notified = state;
}

/* Programs can read the text in the framebuffer, and it stays there once it has ended. */
void is31_text_copy(struct is31_display *display)
{
	const struct is31_band *band = &display->text.band;
	const struct is31_area *area = &band->area;
	u32 x, y;

	if (!display->text.line)
		return;

	for (y = area->y; y < area->y + area->height; y++)
		for (x = area->x; x < area->x + area->width; x++)
			display->pixels[y * display->width + x] = is31_band_pixel(band, x, y);
}

void is31_text_draw(struct is31_display *display)
{
	struct is31_text *text = &display->text;
	const struct is31_layout *line = text->line;
	int offset;

	if (!line)
		return;

	if (line->fits)
		offset = is31_aligned_offset(display, line);
	else
		offset = text->rounds ? text->offset : line->width;

	is31_band_draw(display, &text->band, line, offset,
		       !line->fits && text->rounds == IS31_ENDLESS);
	is31_text_copy(display);
	is31_render(display);
}

void is31_text_schedule(struct is31_display *display, ktime_t from)
{
	struct is31_text *text = &display->text;

	is31_text_changed(text);
	if (is31_text_state(text) == IS31_TEXT_SCROLLING)
		is31_pace_next(display, &text->pace, text->font, text->step_ms, from);
	else
		cancel_delayed_work(&text->pace.step);
}

/* A counted round comes in at the right edge. */
static void is31_text_rewind(struct is31_display *display)
{
	struct is31_text *text = &display->text;

	text->offset = 0;
	if (text->rounds != IS31_ENDLESS)
		text->offset = is31_entry_offset(display, &text->band.area, text->font);
}

static void is31_text_scroll(struct work_struct *work)
{
	struct is31_text *text = container_of(work, struct is31_text, pace.step.work);
	struct is31_display *display = container_of(text, struct is31_display, text);

	guard(mutex)(&display->lock);

	/* While this waited for the lock, the text may have ended or begun anew. */
	if (is31_text_state(text) != IS31_TEXT_SCROLLING || delayed_work_pending(&text->pace.step))
		return;

	text->offset += is31_stride(display);
	if (text->offset >= text->line->width) {
		text->rounds -= text->rounds != IS31_ENDLESS;
		is31_text_rewind(display);
	}
	is31_text_draw(display);
	is31_text_schedule(display, text->pace.due);
}

/* Takes @line, in the place that the last one had reached if @in_place. */
static void is31_text_replace(struct is31_display *display, struct is31_layout *line, bool in_place)
{
	struct is31_text *text = &display->text;

	kvfree(text->line);
	text->line = line;
	text->font = line->font;

	if (!in_place)
		is31_text_rewind(display);
	else if (text->rounds == IS31_ENDLESS && line->width)
		text->offset %= line->width;

	is31_text_draw(display);
	/* A clock that is written more often than it steps must step all the same. */
	if (!in_place || line->fits)
		is31_text_schedule(display, ktime_get());
}

/**
 * is31_text_show() - show a message
 * @display: where
 * @message: from kmalloc(). It is the display's from now on, even if this fails.
 * @bytes: its length
 * @update: keep the place in the round even if the text differs
 *
 * Return: 0 or -ENOMEM.
 */
int is31_text_show(struct is31_display *display, char *message, size_t bytes, bool update)
{
	struct is31_text *text = &display->text;
	struct is31_layout *line = is31_layout_create(display, text->font, message, bytes);
	enum is31_text_state state = is31_text_state(text);
	bool in_place;

	lockdep_assert_held(&display->lock);

	if (!line) {
		kfree(message);
		return -ENOMEM;
	}

	if (update)
		in_place = state != IS31_TEXT_NONE && !text->line->fits && text->rounds;
	else
		in_place = state == IS31_TEXT_SCROLLING && text->repeat == text->repeat_at_start &&
			   is31_layout_equal(line, text->line);
	if (!in_place) {
		text->rounds = text->repeat;
		text->repeat_at_start = text->repeat;
	}

	kfree(text->message);
	text->message = message;
	text->bytes = bytes;
	is31_text_replace(display, line, in_place);

	return 0;
}

/* Lay the message out anew, in @font. Only a change of that starts its round again. */
int is31_text_set_font(struct is31_display *display, const struct is31_font *font)
{
	struct is31_text *text = &display->text;
	struct is31_layout *line;

	lockdep_assert_held(&display->lock);

	if (!text->line) {
		text->font = font;
		return 0;
	}

	line = is31_layout_create(display, font, text->message, text->bytes);
	if (!line)
		return -ENOMEM;

	/* A message that is over stays over. */
	if (is31_text_state(text) == IS31_TEXT_FINISHED)
		line->fits = false;
	is31_text_replace(display, line, font == text->font && !text->line->fits);

	return 0;
}

/* The message moves to @area, and leaves its old place dark. */
int is31_text_set_area(struct is31_display *display, const struct is31_area *area)
{
	struct is31_text *text = &display->text;
	struct is31_area old = text->band.area;
	int ret;

	if (!memcmp(area, &old, sizeof(old)))
		return 0;
	/* An empty message has cleared its area, and shall not clear another. */
	if (is31_text_state(text) == IS31_TEXT_NONE)
		is31_text_end(display);

	memset(text->band.columns, 0, display->width * sizeof(*text->band.columns));
	is31_text_copy(display);

	text->band.area = *area;
	ret = is31_text_set_font(display, text->font);
	if (ret) {
		text->band.area = old;
		is31_text_draw(display);
	}

	return ret;
}

/* A program draws. That ends the text, unless the text leaves it room. */
void is31_text_yield(struct is31_display *display)
{
	const struct is31_area *area = &display->text.band.area;

	if ((area->width == display->width && area->height == display->height) ||
	    is31_text_state(&display->text) == IS31_TEXT_NONE)
		is31_text_end(display);
}

/* Forget the message. Its pixels stay. */
void is31_text_end(struct is31_display *display)
{
	struct is31_text *text = &display->text;

	lockdep_assert_held(&display->lock);

	if (!text->line)
		return;

	cancel_delayed_work(&text->pace.step);
	kfree(text->message);
	kvfree(text->line);
	text->message = NULL;
	text->line = NULL;
	text->bytes = 0;
	is31_text_changed(text);
}

/* Once the text has ended for good */
void is31_text_destroy(struct is31_text *text)
{
	cancel_delayed_work_sync(&text->pace.step);
	cancel_work_sync(&text->notify);
}

void is31_text_init(struct is31_display *display)
{
	struct is31_text *text = &display->text;

	text->font = is31_default_font(display);
	text->step_ms = IS31_DEFAULT_STEP_MS;
	text->repeat = IS31_ENDLESS;
	text->color = 0xffffff;
	text->band.area = (struct is31_area){ 0, 0, display->width, display->height };
	INIT_DELAYED_WORK(&text->pace.step, is31_text_scroll);
	INIT_WORK(&text->notify, is31_text_notify);
}
