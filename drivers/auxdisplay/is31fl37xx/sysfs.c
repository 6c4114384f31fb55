// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's files. Three are those of line-display, whose code cannot be used
 * by a module that is built outside the kernel tree.
 */

#include <linux/ctype.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

#define IS31_MAX_MESSAGE	4094
#define IS31_COLOR_DIGITS	6

static const char *const is31_flips[] = { "none", "horizontal", "vertical", "both" };

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);
	const struct is31_text *text = &display->text;

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%.*s\n", (int)text->bytes, text->message ?: "");
}

static int is31_take_message(struct is31_display *display, const char *buf, size_t bytes,
			     bool update)
{
	char *message = is31_message_dup(buf, &bytes);

	if (!message)
		return -ENOMEM;
	if (bytes > IS31_MAX_MESSAGE) {
		kfree(message);
		return -EINVAL;
	}

	/* This protects the mapped pages again, so that the next drawing is noticed. */
	flush_delayed_work(&display->info->deferred_work);

	guard(mutex)(&display->lock);

	return is31_text_show(display, message, bytes, update);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return is31_take_message(dev_get_drvdata(dev), buf, count, false) ?: count;
}
static DEVICE_ATTR_RW(message);

static ssize_t message_update_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return is31_take_message(dev_get_drvdata(dev), buf, count, true) ?: count;
}
static DEVICE_ATTR_WO(message_update);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%u\n", is31_num_chars(display, display->text.font));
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

	ret = is31fl37xx_parse_uint(buf, &ms);
	if (ret)
		return ret;

	guard(mutex)(&display->lock);

	/* A script may set it with each message, and more often than the text steps. */
	if (ms != display->text.step_ms) {
		display->text.step_ms = ms;
		is31_text_schedule(display, ktime_get());
	}

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_repeat_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%d\n", display->text.repeat);
}

static ssize_t scroll_repeat_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	int repeat, ret;

	ret = is31fl37xx_parse_int(buf, &repeat);
	if (ret)
		return ret;
	if (repeat < 1 && repeat != IS31_ENDLESS)
		return -EINVAL;

	guard(mutex)(&display->lock);

	display->text.repeat = repeat;

	return count;
}
static DEVICE_ATTR_RW(scroll_repeat);

static ssize_t text_state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char *const names[] = { "none", "still", "scrolling", "finished" };
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%s\n", names[is31_text_state(&display->text)]);
}
static DEVICE_ATTR_RO(text_state);

static ssize_t text_color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%06x\n", display->text.color);
}

static int is31_parse_color(const char *buf, u32 *color)
{
	char digits[IS31_COLOR_DIGITS + 1] = {};
	size_t len = is31fl37xx_trim(&buf);
	size_t prefix = *buf == '#' ? 1 : strncasecmp(buf, "0x", 2) ? 0 : 2;

	if (len != prefix + IS31_COLOR_DIGITS ||
	    strspn(buf + prefix, "0123456789abcdefABCDEF") != IS31_COLOR_DIGITS)
		return -EINVAL;

	memcpy(digits, buf + prefix, IS31_COLOR_DIGITS);

	return kstrtou32(digits, 16, color);
}

static ssize_t text_color_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	u32 color;

	if (is31_parse_color(buf, &color))
		return -EINVAL;

	guard(mutex)(&display->lock);

	display->text.color = color;
	is31_text_draw(display);

	return count;
}
static DEVICE_ATTR_RW(text_color);

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);
	const struct is31_font *font;
	int len = 0;

	guard(mutex)(&display->lock);

	for (font = is31_fonts; font < is31_fonts + IS31_FONTS; font++)
		if (is31_font_fits(display, font))
			len += sysfs_emit_at(buf, len, font == display->text.font ? "[%s] " : "%s ",
					     font->name);
	buf[len - 1] = '\n';

	return len;
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	const struct is31_font *font;

	guard(mutex)(&display->lock);

	for (font = is31_fonts; font < is31_fonts + IS31_FONTS; font++)
		if (is31_font_fits(display, font) && !is31fl37xx_parse_word(buf, &font->name, 1))
			return is31_text_reset(display, font) ?: count;

	return -EINVAL;
}
static DEVICE_ATTR_RW(font);

static ssize_t flip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%s\n", is31_flips[display->flip]);
}

static ssize_t flip_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	int ret, flip = is31fl37xx_parse_word(buf, is31_flips, ARRAY_SIZE(is31_flips));
	struct is31_display *display = dev_get_drvdata(dev);

	if (flip < 0)
		return flip;

	guard(mutex)(&display->lock);

	/* The points change sides. */
	swap(display->flip, flip);
	ret = is31_text_reset(display, display->text.font);
	if (ret)
		display->flip = flip;
	is31_render(display);

	return ret ?: count;
}
static DEVICE_ATTR_RW(flip);

static ssize_t gamma_correction_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct is31_display *display = dev_get_drvdata(dev);

	guard(mutex)(&display->lock);

	return sysfs_emit(buf, "%d\n", display->gamma);
}

static ssize_t gamma_correction_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	int on = is31fl37xx_parse_switch(buf);

	if (on < 0)
		return on;

	guard(mutex)(&display->lock);

	display->gamma = on;
	is31_render(display);

	return count;
}
static DEVICE_ATTR_RW(gamma_correction);

static struct attribute *is31_display_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_message_update.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_repeat.attr,
	&dev_attr_text_state.attr,
	&dev_attr_text_color.attr,
	&dev_attr_font.attr,
	&dev_attr_flip.attr,
	&dev_attr_gamma_correction.attr,
	NULL
};

const struct attribute_group is31_display_group = {
	.attrs = is31_display_attrs,
};
