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

static const char *const is31_aligns[] = { "left", "center", "right", "centre" };
static const char *const is31_flips[] = { "none", "horizontal", "vertical", "both" };
static const char *const is31_text_states[] = { "none", "still", "scrolling", "finished" };

/* Defines name_show(), which prints values of "display" under its lock. */
#define IS31_SHOW(name, ...)								\
static ssize_t name##_show(struct device *dev, struct device_attribute *attr, char *buf) \
{											\
	struct is31_display *display = dev_get_drvdata(dev);				\
											\
	guard(mutex)(&display->lock);							\
											\
	return sysfs_emit(buf, __VA_ARGS__);						\
}

IS31_SHOW(message, "%.*s\n", (int)display->text.bytes, display->text.message ?: "")

/* A copy of what was written, for kfree(), or an error pointer */
static char *is31_take_message(const char *buf, size_t *bytes)
{
	char *message = is31_message_dup(buf, bytes);

	if (!message)
		return ERR_PTR(-ENOMEM);
	if (*bytes > IS31_MAX_MESSAGE) {
		kfree(message);
		return ERR_PTR(-EINVAL);
	}

	return message;
}

static ssize_t is31_store_message(struct device *dev, const char *buf, size_t count, bool update)
{
	struct is31_display *display = dev_get_drvdata(dev);
	size_t bytes = count;
	char *message;
	int ret;

	message = is31_take_message(buf, &bytes);
	if (IS_ERR(message))
		return PTR_ERR(message);

	is31_fb_flush(display);

	mutex_lock(&display->lock);
	is31_fill_yield(display);
	ret = is31_text_show(display, message, bytes, update);
	/* Boot light has ended all the same. */
	if (ret)
		is31_render(display);
	mutex_unlock(&display->lock);

	is31_fill_flush(display);

	return ret ? ret : count;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return is31_store_message(dev, buf, count, false);
}
static DEVICE_ATTR_RW(message);

static ssize_t message_update_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	return is31_store_message(dev, buf, count, true);
}
static DEVICE_ATTR_WO(message_update);

static ssize_t notice_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	size_t bytes = count;
	char *message;
	int ret;

	message = is31_take_message(buf, &bytes);
	if (IS_ERR(message))
		return PTR_ERR(message);

	ret = is31_notice_add(dev_get_drvdata(dev), message, bytes);
	kfree(message);

	return ret ? ret : count;
}
static DEVICE_ATTR_WO(notice);

IS31_SHOW(notices_pending, "%u\n", display->notices.count)

static ssize_t notices_pending_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	unsigned int pending;

	if (is31fl37xx_parse_uint(buf, &pending) || pending)
		return -EINVAL;

	is31_notices_drop(dev_get_drvdata(dev));

	return count;
}
static DEVICE_ATTR_RW(notices_pending);

IS31_SHOW(notices_dropped, "%u\n", display->notices.dropped)
static DEVICE_ATTR_RO(notices_dropped);

IS31_SHOW(text_area, "%u %u %u %u\n", display->text.band.area.x, display->text.band.area.y,
	  display->text.band.area.width, display->text.band.area.height)

/* With no numbers, @area stays as it is. */
static int is31_parse_area(const char *buf, struct is31_area *area)
{
	u32 *fields[] = { &area->x, &area->y, &area->width, &area->height };
	size_t len = is31fl37xx_trim(&buf);
	const char *end = buf + len;
	char number[24];
	unsigned int i;

	if (!len)
		return 0;

	for (i = 0; i < ARRAY_SIZE(fields); i++) {
		for (len = 0; buf < end && !isspace(*buf) && len < sizeof(number) - 1; len++)
			number[len] = *buf++;
		number[len] = '\0';
		if ((buf < end && !isspace(*buf)) || kstrtou32(number, 10, fields[i]))
			return -EINVAL;
		buf = skip_spaces(buf);
	}

	return buf < end ? -EINVAL : 0;
}

static ssize_t text_area_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct is31_display *display = dev_get_drvdata(dev);
	struct is31_area area = { 0, 0, display->width, display->height };
	int ret;

	if (is31_parse_area(buf, &area) || !area.width || !area.height ||
	    (u64)area.x + area.width > display->width ||
	    (u64)area.y + area.height > display->height)
		return -EINVAL;

	is31_fb_flush(display);

	guard(mutex)(&display->lock);

	ret = is31_text_set_area(display, &area);

	return ret ? ret : count;
}
static DEVICE_ATTR_RW(text_area);

IS31_SHOW(text_align, "%s\n", is31_aligns[display->text.align])

static ssize_t text_align_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	int align = is31fl37xx_parse_word(buf, is31_aligns, ARRAY_SIZE(is31_aligns));
	struct is31_display *display = dev_get_drvdata(dev);

	if (align < 0)
		return align;

	guard(mutex)(&display->lock);

	display->text.align = align > IS31_ALIGN_RIGHT ? IS31_ALIGN_CENTER : align;
	is31_text_draw(display);

	return count;
}
static DEVICE_ATTR_RW(text_align);

IS31_SHOW(num_chars, "%u\n", is31_num_chars(display, &display->text.band.area, display->text.font))
static DEVICE_ATTR_RO(num_chars);

IS31_SHOW(scroll_step_ms, "%u\n", display->text.step_ms)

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
		is31_notice_schedule(display, ktime_get());
	}

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

IS31_SHOW(scroll_repeat, "%d\n", display->text.repeat)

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

IS31_SHOW(scroll_rounds_left, "%d\n",
	  is31_text_state(&display->text) == IS31_TEXT_NONE ? 0 : display->text.rounds)
static DEVICE_ATTR_RO(scroll_rounds_left);

IS31_SHOW(text_state, "%s\n", is31_text_states[is31_text_state(&display->text)])
static DEVICE_ATTR_RO(text_state);

IS31_SHOW(text_color, "%06x\n", display->text.color)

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
	is31_notice_draw(display);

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
	int ret;

	guard(mutex)(&display->lock);

	for (font = is31_fonts; font < is31_fonts + IS31_FONTS; font++) {
		if (!is31_font_fits(display, font) || is31fl37xx_parse_word(buf, &font->name, 1))
			continue;

		ret = is31_text_set_font(display, font);

		return ret ? ret : count;
	}

	return -EINVAL;
}
static DEVICE_ATTR_RW(font);

IS31_SHOW(flip, "%s\n", is31_flips[display->flip])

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
	ret = is31_text_set_font(display, display->text.font);
	if (ret)
		display->flip = flip;
	is31_render(display);

	return ret ? ret : count;
}
static DEVICE_ATTR_RW(flip);

IS31_SHOW(gamma_correction, "%d\n", display->gamma)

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

/* The framebuffer's own file "blank" reads as empty on older kernels. */
IS31_SHOW(blanked, "%d\n", display->blanked)
static DEVICE_ATTR_RO(blanked);

static struct attribute *is31_display_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_message_update.attr,
	&dev_attr_notice.attr,
	&dev_attr_notices_pending.attr,
	&dev_attr_notices_dropped.attr,
	&dev_attr_text_area.attr,
	&dev_attr_text_align.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_repeat.attr,
	&dev_attr_scroll_rounds_left.attr,
	&dev_attr_text_state.attr,
	&dev_attr_text_color.attr,
	&dev_attr_font.attr,
	&dev_attr_flip.attr,
	&dev_attr_gamma_correction.attr,
	&dev_attr_blanked.attr,
	NULL
};

const struct attribute_group is31_display_group = {
	.attrs = is31_display_attrs,
};
