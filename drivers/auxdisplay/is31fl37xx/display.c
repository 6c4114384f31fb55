// SPDX-License-Identifier: GPL-2.0-only
/* A display's pixels and its lifetime. */

#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "display.h"

static void is31_display_free(struct kref *ref)
{
	struct is31_display *display = container_of(ref, struct is31_display, ref);

	kfree(display->text.band.columns);
	kfree(display->notices.band.columns);
	vfree(display->pixels);
	kfree(display);
}

void is31_display_put(struct is31_display *display)
{
	kref_put(&display->ref, is31_display_free);
}

/* Cut the display off from the chips. Open files and mappings may live on. */
static void is31_display_remove(void *data)
{
	struct is31_display *display = data;

	down_write(&display->wait_lock);
	mutex_lock(&display->lock);
	is31_text_end(display);
	display->panel = NULL;
	mutex_unlock(&display->lock);
	up_write(&display->wait_lock);

	is31_notices_drop(display);
	cancel_delayed_work_sync(&display->notices.pace.step);
	is31_text_destroy(&display->text);
	is31_display_put(display);
}

struct is31_display *devm_is31_display_create(struct device *dev, struct is31_panel *panel)
{
	bool sideways = panel->rotation % 180;
	struct is31_display *display;
	int ret;

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return ERR_PTR(-ENOMEM);

	display->dev = dev;
	display->panel = panel;
	display->width = sideways ? panel->height : panel->width;
	display->height = sideways ? panel->width : panel->height;
	display->size = display->width * display->height * sizeof(*display->pixels);
	display->gamma = true;
	kref_init(&display->ref);
	init_rwsem(&display->wait_lock);
	mutex_init(&display->lock);
	is31_text_init(display);
	is31_notices_init(display);

	ret = devm_add_action_or_reset(dev, is31_display_remove, display);
	if (ret)
		return ERR_PTR(ret);

	display->text.band.columns = kcalloc(display->width, sizeof(struct is31_column),
					     GFP_KERNEL);
	display->notices.band.columns = kcalloc(display->width, sizeof(struct is31_column),
						GFP_KERNEL);
	if (!display->text.band.columns || !display->notices.band.columns)
		return ERR_PTR(-ENOMEM);

	/* Whole pages, which can be mapped. A failed probe is report enough. */
	display->pixels = __vmalloc(PAGE_ALIGN(display->size),
				    GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);

	return display->pixels ? display : ERR_PTR(-ENOMEM);
}
