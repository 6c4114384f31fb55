// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text, drawn into the framebuffer. The files are those of line-display, whose
 * code cannot be used by a module that is built outside the kernel tree.
 */

#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"
#include "font.h"

#define IS31_MAX_MESSAGE	4094
#define IS31_DEFAULT_STEP_MS	500
#define IS31_COLOR_DIGITS	6

static unsigned int is31_num_chars(const struct is31_display *display)
{
	const struct is31_text *text = &display->text;

	return (display->width + text->pitch - text->font->width) / text->pitch;
}

static bool is31_text_fits(const struct is31_display *display)
{
	return display->text.length <= is31_num_chars(display);
}

static void is31_text_draw(struct is31_display *display)
{
	const struct is31_text *text = &display->text;
	const struct is31_font *font = text->font;
	unsigned int x, y, rows = min(font->height, display->height);
	unsigned int top = (display->height - rows) / 2;
	unsigned int right = display->width;

	if (is31_text_fits(display))
		right = min(right, text->length * text->pitch);
	else if (text->cells)
		right = min(right, max(is31_num_chars(display), 1U) * text->pitch);

	memset(display->pixels, 0, display->info->fix.smem_len);

	for (x = 0; x < right; x++) {
		unsigned int at = x + text->offset;
		u8 glyph = text->glyphs[at / text->pitch % text->length];

		for (y = 0; y < rows; y++)
			if (is31_font_pixel(font, glyph, at % text->pitch, y))
				display->pixels[(top + y) * display->width + x] = text->color;
	}

	is31_render(display);
}

/* Steps are timed from when the last was due, so that whole jiffies do not slow the text. */
static void is31_text_schedule(struct is31_display *display, ktime_t from)
{
	struct is31_text *text = &display->text;
	u64 step_ns = (u64)text->step_ms * NSEC_PER_MSEC;
	ktime_t now = ktime_get();
	u64 delay;

	if (!text->step_ms || is31_text_fits(display)) {
		cancel_delayed_work(&text->scroll);
		return;
	}

	if (!text->cells)
		step_ns = div_u64(step_ns, text->pitch);

	text->due = max_t(ktime_t, now, ktime_add_ns(from, step_ns));
	delay = DIV_ROUND_UP_ULL(ktime_sub(text->due, now), TICK_NSEC);

	/* A freezable queue stands still in suspend. */
	mod_delayed_work(system_freezable_wq, &text->scroll,
			 clamp_t(u64, delay, 1, MAX_JIFFY_OFFSET));
}

void is31_text_scroll(struct work_struct *work)
{
	struct is31_display *display = container_of(work, struct is31_display, text.scroll.work);
	struct is31_text *text = &display->text;

	guard(mutex)(&display->lock);

	/* While this waited for the lock, the text may have ended or begun anew. */
	if (!text->step_ms || is31_text_fits(display) || delayed_work_pending(&text->scroll))
		return;

	text->offset += text->cells ? text->pitch : 1;
	text->offset %= text->length * text->pitch;
	is31_text_draw(display);
	is31_text_schedule(display, text->due);
}

/* Forget the message. Its pixels stay. */
void is31_text_end(struct is31_display *display)
{
	struct is31_text *text = &display->text;

	lockdep_assert_held(&display->lock);

	if (!text->message)
		return;

	cancel_delayed_work(&text->scroll);
	kfree(text->message);
	text->message = NULL;
	text->bytes = 0;
	text->length = 0;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);
	const struct is31_text *text = &display->text;

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%.*s\n", (int)text->bytes, text->message ?: "");
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	struct is31_text *text = &display->text;
	size_t bytes = count;
	char *message;

	if (bytes && buf[bytes - 1] == '\n')
		bytes -= bytes > 1 && buf[bytes - 2] == '\r' ? 2 : 1;
	if (bytes > IS31_MAX_MESSAGE)
		return -EINVAL;

	/* The text, and behind it a glyph for each character. */
	message = kmalloc(2 * bytes + 1, GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	memcpy(message, buf, bytes);

	/* This protects the mapped pages again, so that the next drawing is noticed. */
	flush_delayed_work(&display->info->deferred_work);

	guard(mutex)(&display->lock);

	is31_text_end(display);
	text->message = message;
	text->bytes = bytes;
	text->glyphs = (u8 *)message + bytes;
	text->length = is31_font_decode(buf, bytes, text->glyphs);
	text->offset = 0;
	is31_text_draw(display);
	is31_text_schedule(display, ktime_get());

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", is31_num_chars(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%u\n", display->text.step_ms);
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	unsigned int ms;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	guard(mutex)(&display->lock);

	display->text.step_ms = ms;
	is31_text_schedule(display, ktime_get());

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t text_color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%06x\n", display->text.color);
}

static ssize_t text_color_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	u32 color;

	if (strspn(buf, "0123456789abcdefABCDEF") != IS31_COLOR_DIGITS ||
	    kstrtou32(buf, 16, &color))
		return -EINVAL;

	guard(mutex)(&display->lock);

	display->text.color = color;
	if (display->text.length)
		is31_text_draw(display);

	return count;
}
static DEVICE_ATTR_RW(text_color);

static struct attribute *is31_text_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_text_color.attr,
	NULL
};

const struct attribute_group is31_text_group = {
	.attrs = is31_text_attrs,
};

int is31_text_init(struct device *dev, struct is31_display *display)
{
	static const char name[] = "issi,char-width";
	struct is31_text *text = &display->text;

	text->font = is31_font_for(display->height);
	text->pitch = text->font->width + 1;
	text->step_ms = IS31_DEFAULT_STEP_MS;
	text->color = 0xffffff;
	text->cells = device_property_present(dev, name);

	if (text->cells && (is31fl37xx_node_count(dev_fwnode(dev), name, DEV_PROP_U32) != 1 ||
			    device_property_read_u32(dev, name, &text->pitch) ||
			    text->pitch < text->font->width || text->pitch > IS31FL37XX_MAX_SIDE))
		return dev_err_probe(dev, -EINVAL, "%pfw: %s: must be %u to %u\n", dev_fwnode(dev),
				     name, text->font->width, IS31FL37XX_MAX_SIDE);

	return 0;
}
