// SPDX-License-Identifier: GPL-2.0-only
/* A message's life: standing, scrolling round after round, and ending. */

#include <linux/jiffies.h>
#include <linux/slab.h>

#include "display.h"

#define IS31_DEFAULT_STEP_MS	500

enum is31_text_state is31_text_state(const struct is31_text *text)
{
	if (!text->line || !text->line->length)
		return IS31_TEXT_NONE;
	if (!text->line->fits && !text->rounds)
		return IS31_TEXT_FINISHED;

	return text->line->fits || !text->step_ms ? IS31_TEXT_STILL : IS31_TEXT_SCROLLING;
}

/* Page faults end the text too, and may not take the locks of sysfs. */
static void is31_text_announce(struct work_struct *work)
{
	struct is31_display *display = container_of(work, struct is31_display, text.announce);

	sysfs_notify(&display->info->device->kobj, NULL, "text_state");
}

static void is31_text_changed(struct is31_text *text)
{
	enum is31_text_state state = is31_text_state(text);

	if (state != text->announced)
		schedule_work(&text->announce);
	text->announced = state;
}

static unsigned int is31_text_stride(const struct is31_display *display)
{
	return display->panel->cell_width ?: 1;
}

void is31_text_draw(struct is31_display *display)
{
	const struct is31_text *text = &display->text;

	if (!text->line)
		return;

	if (text->line->fits)
		is31_draw_line(display, 0, false);
	else
		is31_draw_line(display, text->rounds ? text->offset : text->line->width,
			       text->rounds == IS31_ENDLESS);
}

/* Steps are timed from when the last was due, so that whole jiffies do not slow the text. */
void is31_text_schedule(struct is31_display *display, ktime_t from)
{
	struct is31_text *text = &display->text;
	u64 step_ns = (u64)text->step_ms * NSEC_PER_MSEC;
	ktime_t now = ktime_get();
	u64 delay;

	is31_text_changed(text);
	if (is31_text_state(text) != IS31_TEXT_SCROLLING) {
		cancel_delayed_work(&text->scroll);
		return;
	}

	step_ns = div_u64(step_ns, is31_pitch(display, text->font) / is31_text_stride(display));
	text->due = max_t(ktime_t, now, ktime_add_ns(from, step_ns));
	delay = DIV_ROUND_UP_ULL(ktime_sub(text->due, now), TICK_NSEC);

	/* A freezable queue stands still in suspend. */
	mod_delayed_work(system_freezable_wq, &text->scroll,
			 clamp_t(u64, delay, 1, MAX_JIFFY_OFFSET));
}

/* A counted round comes in at the right edge. */
static void is31_text_rewind(struct is31_display *display)
{
	struct is31_text *text = &display->text;

	text->offset = 0;
	if (text->rounds != IS31_ENDLESS)
		text->offset = is31_text_stride(display) - is31_view_width(display, text->font);
}

static void is31_text_scroll(struct work_struct *work)
{
	struct is31_display *display = container_of(work, struct is31_display, text.scroll.work);
	struct is31_text *text = &display->text;

	guard(mutex)(&display->lock);

	/* While this waited for the lock, the text may have ended or begun anew. */
	if (is31_text_state(text) != IS31_TEXT_SCROLLING || delayed_work_pending(&text->scroll))
		return;

	text->offset += is31_text_stride(display);
	if (text->offset >= text->line->width) {
		text->rounds -= text->rounds != IS31_ENDLESS;
		is31_text_rewind(display);
	}
	is31_text_draw(display);
	is31_text_schedule(display, text->due);
}

/* Takes @line, in the place that the last one had reached if @in_place. */
static void is31_text_replace(struct is31_display *display, struct is31_line *line, bool in_place)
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
	struct is31_line *line = is31_set_line(display, text->font, message, bytes);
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
		in_place = state == IS31_TEXT_SCROLLING && text->repeat == text->repeat_taken &&
			   is31_same_line(line, text->line);
	if (!in_place) {
		text->rounds = text->repeat;
		text->repeat_taken = text->repeat;
	}

	kfree(text->message);
	text->message = message;
	text->bytes = bytes;
	is31_text_replace(display, line, in_place);

	return 0;
}

/* Set the message anew, in @font. Only a change of that starts its round again. */
int is31_text_reset(struct is31_display *display, const struct is31_font *font)
{
	struct is31_text *text = &display->text;
	struct is31_line *line;

	lockdep_assert_held(&display->lock);

	if (!text->line) {
		text->font = font;
		return 0;
	}

	line = is31_set_line(display, font, text->message, text->bytes);
	if (!line)
		return -ENOMEM;

	/* A notice that is over stays over. */
	if (is31_text_state(text) == IS31_TEXT_FINISHED)
		line->fits = false;
	is31_text_replace(display, line, font == text->font && !text->line->fits);

	return 0;
}

/* Forget the message. Its pixels stay. */
void is31_text_end(struct is31_display *display)
{
	struct is31_text *text = &display->text;

	lockdep_assert_held(&display->lock);

	if (!text->line)
		return;

	cancel_delayed_work(&text->scroll);
	is31_clear_points(display->panel);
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
	cancel_delayed_work_sync(&text->scroll);
	cancel_work_sync(&text->announce);
}

void is31_text_init(struct is31_display *display)
{
	struct is31_text *text = &display->text;

	/* The tallest that fits. The narrow one comes after its twin, and so is never first. */
	for (text->font = is31_fonts; !is31_font_fits(display, text->font); text->font++)
		;

	text->step_ms = IS31_DEFAULT_STEP_MS;
	text->repeat = IS31_ENDLESS;
	text->color = 0xffffff;
	INIT_DELAYED_WORK(&text->scroll, is31_text_scroll);
	INIT_WORK(&text->announce, is31_text_announce);
}
