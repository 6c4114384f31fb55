// SPDX-License-Identifier: GPL-2.0-only
/* Blinking by the chip, for the times that it has. The LED core does all others. */

#include <linux/bitops.h>

#include "class/class.h"

/* A dimmer blinks every dot. */
static void is31_blink_mark(struct is31_led *led, bool blinks)
{
	struct is31_state *state = led->class->state;

	state->blinkers += blinks - led->blinks;
	led->blinks = blinks;
	if (!led->count)
		state->dimmer_blinks = blinks;
	is31_led_paint(led);
}

void is31_blink_stop(struct is31_led *led)
{
	lockdep_assert_held(&led->class->state->lock);

	if (led->blinks)
		is31_blink_mark(led, false);
}

/* What the LED core's own blinking would light it with, which may just be in its dark half */
static unsigned int is31_blink_brightness(struct led_classdev *cdev)
{
	if (test_and_clear_bit(LED_BLINK_BRIGHTNESS_CHANGE, &cdev->work_flags))
		return min_t(unsigned int, cdev->new_blink_brightness, cdev->max_brightness);
	if (cdev->brightness)
		return cdev->brightness;

	return cdev->blink_brightness ?: cdev->max_brightness;
}

int is31_blink_set(struct led_classdev *cdev, unsigned long *delay_on, unsigned long *delay_off)
{
	struct is31_led *led = is31_to_led(cdev);
	struct is31_state *state = led->class->state;
	const struct is31_blink_ops *ops = state->config->family->blink;
	unsigned long flags, steps = *delay_on / ops->step_ms;
	bool can;

	spin_lock_irqsave(&state->lock, flags);
	can = *delay_on == *delay_off && *delay_on == steps * ops->step_ms &&
	      steps && steps <= ops->max_steps &&
	      (state->blinkers == led->blinks || state->blink_steps == steps);
	if (can) {
		state->blink_steps = steps;
		is31_blink_mark(led, true);
		is31_kick(state);
	} else {
		is31_blink_stop(led);
	}
	spin_unlock_irqrestore(&state->lock, flags);

	if (!can)
		return -EINVAL;

	cdev->brightness = is31_blink_brightness(cdev);
	cdev->brightness_set(cdev, cdev->brightness);

	return 0;
}
