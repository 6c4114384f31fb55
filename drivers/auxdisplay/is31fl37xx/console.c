// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping the text console off a display.
 *
 * fbcon asks with fb_open(), and mostly takes no for an answer. But once it has
 * had a screen, it stays registered as a console driver for as long as any
 * framebuffer is left. From then on it binds to the terminals whatever the
 * answer, asks again for the first of them, and crashes if it is refused there.
 * So that one request is granted, nothing is drawn, and fbcon is sent away.
 *
 * The console lock guards struct is31_console.
 */

#include <linux/console.h>
#include <linux/sched.h>
#include <linux/vt_kern.h>

#include "console.h"

/* The driver that is setting up a terminal now, if any: see visual_init(). */
static const struct consw *is31_console_starting(void)
{
	unsigned int i;

	for (i = 0; i < MAX_NR_CONSOLES; i++) {
		const struct vc_data *vc = vc_cons[i].d;

		if (vc && !vc->vc_complement_mask && !vc->vc_can_do_color)
			return vc->vc_sw;
	}

	return NULL;
}

/*
 * For a console that root attached. It cannot be left until the display goes:
 * after a bind through sysfs, fbcon does not let go of a framebuffer that is
 * unregistered.
 */
static void is31_console_evict(struct work_struct *work)
{
	struct is31_console *console = container_of(work, struct is31_console, evict);

	console_lock();
	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) && console->attached)
		do_unbind_con_driver(console->attached, 0, MAX_NR_CONSOLES - 1, true);
	console_unlock();
}

void is31_console_init(struct is31_console *console)
{
	INIT_WORK(&console->evict, is31_console_evict);
}

int is31_console_open(struct is31_console *console)
{
	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE))
		console->attached = is31_console_starting();

	if (!console->attached) {
		console->refused = true;
		return -EBUSY;
	}

	if (console->registering == current)
		console->took_over = console->attached;
	else
		schedule_work(&console->evict);

	return 0;
}

void is31_console_release(struct is31_console *console)
{
	console->attached = NULL;
}

/**
 * is31_console_register() - register a framebuffer that the console must not have
 * @console: its state
 * @info: the framebuffer
 * @fbcon: if not NULL, receives fbcon if that attached itself all the same
 *
 * The way to be rid of it then is to unregister @info, call
 * is31_console_dismiss(), and start again. That leaves fbcon as if it had been
 * refused, and so it heeds the next refusal.
 *
 * Return: 0 if @info is registered, or a negative error.
 */
int is31_console_register(struct is31_console *console, struct fb_info *info,
			  const struct consw **fbcon)
{
	int ret;

	console->registering = fbcon ? current : NULL;
	ret = register_framebuffer(info);

	console_lock();
	console->registering = NULL;
	if (fbcon)
		*fbcon = console->took_over;
	/* fbcon's failure to take it over is reported, but it is registered by then. */
	if (console->refused)
		ret = 0;
	console_unlock();

	return ret;
}

void is31_console_unregister(struct is31_console *console, struct fb_info *info)
{
	flush_work(&console->evict);
	unregister_framebuffer(info);
}

/* Makes fbcon heed a refusal again. This does nothing if a screen has it by now. */
void is31_console_dismiss(const struct consw *fbcon)
{
	if (IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE))
		give_up_console(fbcon);
}

void is31_console_destroy(struct is31_console *console)
{
	cancel_work_sync(&console->evict);
}
