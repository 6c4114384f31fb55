// SPDX-License-Identifier: GPL-2.0-only
/* The fill: an LED that is all pixels of a display, and may be its boot light. */

#include <linux/minmax.h>
#include <linux/preempt.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"

#define IS31_MULTICOLOR		IS_ENABLED(CONFIG_LEDS_CLASS_MULTICOLOR)

static const u8 is31_fill_colors[IS31_COLORS] = {
	LED_COLOR_ID_RED, LED_COLOR_ID_GREEN, LED_COLOR_ID_BLUE,
};

static struct led_classdev *is31_fill_cdev(struct is31_fill *fill, unsigned int n)
{
	return &fill->leds[n].mc.led_cdev;
}

/* Each colour's level, with IS31_FILL_ON; or 0 if the fill is off */
static u32 is31_fill_color(const struct is31_fill *fill)
{
	unsigned int i, max = fill->desc.max_brightness;
	u32 rgb = 0, on = 0;

	for (i = 0; i < IS31_COLORS; i++) {
		unsigned int brightness = fill->leds[i % fill->count].brightness;
		/* max_brightness may protect the LEDs, so no intensity is trusted. */
		unsigned int intensity = clamp_t(int, READ_ONCE(fill->colors[i].intensity), 0, max);

		rgb = rgb << 8 | DIV_ROUND_CLOSEST(brightness * intensity, max);
		on |= brightness;
	}

	return on ? IS31_FILL_ON | rgb : 0;
}

/* An LED of one colour has no file for its intensity, so a user gets all of its range. */
static void is31_fill_untint(struct is31_fill *fill, unsigned int n)
{
	if (fill->count > 1)
		fill->colors[n].intensity = fill->desc.max_brightness;
}

static void is31_fill_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct is31_fill_led *led = container_of(cdev, struct is31_fill_led, mc.led_cdev);
	/* The LED core holds this lock for a write to a file, and not for a trigger's step. */
	bool by_user = in_task() && mutex_is_locked(&cdev->led_access);
	struct is31_fill *fill = led->fill;
	unsigned long flags;
	bool live;
	u32 color;

	spin_lock_irqsave(&fill->lock, flags);
	led->brightness = min_t(unsigned int, brightness, cdev->max_brightness);
	live = fill->role == IS31_FILL_BOOT || fill->role == IS31_FILL_PLAIN;
	led->written |= by_user;
	if (live && by_user) {
		fill->role = IS31_FILL_PLAIN;
		is31_fill_untint(fill, led - fill->leds);
	}

	color = is31_fill_color(fill);
	if (live && color != fill->wanted) {
		fill->wanted = color;
		schedule_work(&fill->work);
	}
	spin_unlock_irqrestore(&fill->lock, flags);
}

/* Returns whether the role was @from. */
static bool is31_fill_change_role(struct is31_fill *fill, enum is31_fill_role from,
				  enum is31_fill_role to)
{
	bool was;

	spin_lock_irq(&fill->lock);
	was = fill->role == from;
	if (was) {
		fill->role = to;
		fill->wanted = to == IS31_FILL_ENDING ? 0 : is31_fill_color(fill);
		schedule_work(&fill->work);
	}
	spin_unlock_irq(&fill->lock);

	return was;
}

/* Some writes never reach the driver: those during a blink, and that of a first trigger. */
static bool is31_fill_was_written(struct is31_fill *fill)
{
	unsigned int i;

	for (i = 0; i < IS31_COLORS && fill->leds[0].mc.num_colors; i++)
		if (READ_ONCE(fill->colors[i].intensity) != fill->desc.intensity[i])
			return true;

	for (i = 0; i < fill->count; i++) {
		struct led_classdev *cdev = is31_fill_cdev(fill, i);

		if (READ_ONCE(cdev->new_blink_brightness) ||
		    (READ_ONCE(cdev->trigger) && !fill->desc.trigger))
			return true;
	}

	return false;
}

static void is31_fill_turn_off(struct is31_fill *fill, unsigned int n)
{
	struct led_classdev *cdev = is31_fill_cdev(fill, n);
	bool taken;

	guard(mutex)(&cdev->led_access);

	down_write(&cdev->trigger_lock);
	/* A user may have been quicker than this work item, or have chosen another trigger. */
	taken = READ_ONCE(fill->leds[n].written) ||
		(cdev->trigger && strcmp(cdev->trigger->name, cdev->default_trigger ?: ""));
	/* Its module may be yet to come. */
	cdev->default_trigger = NULL;
	up_write(&cdev->trigger_lock);

	if (!taken) {
		led_trigger_remove(cdev);
		led_set_brightness(cdev, LED_OFF);
	}
	is31_fill_untint(fill, n);
}

static void is31_fill_work(struct work_struct *work)
{
	struct is31_display *display = container_of(work, struct is31_display, fill.work);
	struct is31_fill *fill = &display->fill;
	unsigned int i;
	u32 wanted;

	if (READ_ONCE(fill->role) == IS31_FILL_ENDING) {
		for (i = 0; i < fill->count; i++)
			is31_fill_turn_off(fill, i);
		is31_fill_change_role(fill, IS31_FILL_ENDING, IS31_FILL_PLAIN);
	}

	guard(mutex)(&display->lock);

	wanted = READ_ONCE(fill->wanted);
	if (wanted != fill->shown) {
		fill->shown = wanted;
		is31_render(display);
	}
}

/*
 * User space shows something, which ends boot light. The caller's next render has no
 * fill, so nothing comes between the two. A page fault cannot remove a trigger, which
 * is left to the work item.
 */
void is31_fill_yield(struct is31_display *display)
{
	struct is31_fill *fill = &display->fill;

	lockdep_assert_held(&display->lock);

	if (READ_ONCE(fill->role) != IS31_FILL_BOOT || is31_fill_was_written(fill) ||
	    !is31_fill_change_role(fill, IS31_FILL_BOOT, IS31_FILL_ENDING))
		return;

	fill->shown = 0;
}

/* Wait, without the display's lock, until the fill is as its files say. */
void is31_fill_flush(struct is31_display *display)
{
	flush_work(&display->fill.work);
}

/* As the core names the colours of a split LED. What is too long gives way to the colour. */
static void is31_fill_name_color(const struct is31fl37xx_led *whole, const char *color, char *name)
{
	int room = LED_MAX_NAME_SIZE - strlen(color) - sizeof(":"), prefix = whole->color_at - 1;
	const char *rest = "";

	if (whole->color_at < 0)
		prefix = strlen(whole->name);
	else
		rest = strchr(whole->name + whole->color_at, ':') ?: "";

	prefix = min_t(int, prefix, room - (int)strlen(rest));
	snprintf(name, LED_MAX_NAME_SIZE, "%.*s%s%s%s", max(prefix, 0), whole->name,
		 prefix > 0 ? ":" : "", color, rest);
}

static void is31_fill_init_led(struct is31_fill *fill, unsigned int n, bool rgb)
{
	const struct is31fl37xx_led *desc = &fill->desc;
	struct led_classdev *cdev = is31_fill_cdev(fill, n);
	struct is31_fill_led *led = &fill->leds[n];

	led->fill = fill;
	led->brightness = desc->brightness;
	strscpy(led->name, desc->name, sizeof(led->name));

	if (fill->count > 1) {
		is31_fill_name_color(desc, led_get_color_name(is31_fill_colors[n]), led->name);
		is31_led_set_color(cdev, is31_fill_colors[n]);
		/* A trigger gives each the same brightness, so it needs the intensities. */
		if (!desc->trigger) {
			led->brightness = DIV_ROUND_CLOSEST(desc->brightness * desc->intensity[n],
							    desc->max_brightness);
			is31_fill_untint(fill, n);
		}
	} else if (rgb) {
		is31_led_set_color(cdev, LED_COLOR_ID_RGB);
		led->mc.subled_info = fill->colors;
		led->mc.num_colors = IS31_COLORS;
	}

	cdev->name = led->name;
	cdev->brightness = led->brightness;
	cdev->max_brightness = desc->max_brightness;
	cdev->brightness_set = is31_fill_set;
}

static int is31_fill_register(struct device *dev, struct is31_fill_led *led)
{
	if (IS31_MULTICOLOR && led->mc.num_colors)
		return devm_led_classdev_multicolor_register_ext(dev, &led->mc, NULL);

	return devm_led_classdev_register(dev, &led->mc.led_cdev);
}

/* Before any of its LEDs is unregistered. What the fill hides shall not show on the way out. */
static void is31_fill_remove(void *data)
{
	struct is31_fill *fill = data;
	unsigned int i;

	spin_lock_irq(&fill->lock);
	fill->role = IS31_FILL_GONE;
	spin_unlock_irq(&fill->lock);
	cancel_work_sync(&fill->work);

	for (i = 0; i < fill->count; i++) {
		struct led_classdev *cdev = is31_fill_cdev(fill, i);

		is31fl37xx_led_disable_sysfs(cdev);
		/* The device would drop a reference to a software node that it never took. */
		if (cdev->dev)
			device_set_node(cdev->dev, NULL);
	}
}

int is31_fill_add(struct is31_display *display)
{
	bool rgb = is31_panel_is_rgb(display->panel);
	struct is31_fill *fill = &display->fill;
	struct is31fl37xx_led *desc = &fill->desc;
	struct device *dev = display->dev;
	unsigned int i;
	int ret;

	is31fl37xx_read_fill(dev, display->panel->label, rgb, desc);

	spin_lock_init(&fill->lock);
	INIT_WORK(&fill->work, is31_fill_work);
	fill->role = desc->brightness || desc->trigger ? IS31_FILL_BOOT : IS31_FILL_PLAIN;
	fill->count = rgb && !IS31_MULTICOLOR ? IS31_COLORS : 1;
	fill->leds = devm_kcalloc(dev, fill->count, sizeof(*fill->leds), GFP_KERNEL);
	if (!fill->leds)
		return -ENOMEM;

	for (i = 0; i < IS31_COLORS; i++) {
		fill->colors[i].color_index = is31_fill_colors[i];
		fill->colors[i].intensity = rgb ? desc->intensity[i] : desc->max_brightness;
	}
	for (i = 0; i < fill->count; i++)
		is31_fill_init_led(fill, i, rgb);

	fill->wanted = is31_fill_color(fill);
	schedule_work(&fill->work);

	for (i = 0; i < fill->count; i++) {
		ret = is31_fill_register(dev, &fill->leds[i]);
		if (ret) {
			is31_fill_cdev(fill, i)->dev = NULL;
			is31_fill_remove(fill);
			return dev_err_probe(dev, ret, "cannot register LED %s\n",
					     fill->leds[i].name);
		}
	}

	/* A trigger may look in the node. */
	for (i = 0; i < fill->count; i++) {
		struct led_classdev *cdev = is31_fill_cdev(fill, i);

		device_set_node(cdev->dev, desc->node);
		cdev->default_trigger = desc->trigger;
		led_trigger_set_default(cdev);
	}

	/* Or a default message would be seen before it. */
	is31_fill_flush(display);

	return devm_add_action_or_reset(dev, is31_fill_remove, fill);
}
