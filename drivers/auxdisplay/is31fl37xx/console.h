/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeping the text console off a display. */
#ifndef IS31FL37XX_CONSOLE_H
#define IS31FL37XX_CONSOLE_H

#include <linux/fb.h>
#include <linux/workqueue.h>

struct consw;

struct is31_console {
	const struct consw *attached;	/* fbcon, while it holds the framebuffer */
	const struct consw *took_over;	/* fbcon, if it came with the registration */
	struct task_struct *registering;	/* the task that will detach it then */
	bool refused;
	struct work_struct evict;
};

void is31_console_init(struct is31_console *console);
void is31_console_destroy(struct is31_console *console);

int is31_console_register(struct is31_console *console, struct fb_info *info,
			  const struct consw **fbcon);
void is31_console_unregister(struct is31_console *console, struct fb_info *info);
void is31_console_dismiss(const struct consw *fbcon);

/* fb_open() and fb_release(), where the caller is fbcon */
int is31_console_open(struct is31_console *console);
void is31_console_release(struct is31_console *console);

#endif
