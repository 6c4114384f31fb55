// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN: XRGB8888 in system memory, whatever the panel. */

#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "console.h"
#include "display.h"

/* How long drawing on a mapping is gathered before it is shown. */
#define IS31_MMAP_DELAY		DIV_ROUND_UP(HZ, 125)

/* This lasts for as long as the framebuffer is open or mapped. */
struct is31_fb {
	struct is31_display *display;
	struct fb_info *info;
	struct fb_deferred_io defio;
	const struct vm_operations_struct *defio_vm_ops;
	struct is31_console console;
};

static struct is31_display *is31_fb_display(struct fb_info *info)
{
	struct is31_fb *fb = info->par;

	return fb->display;
}

static void is31_fb_render(struct is31_display *display)
{
	guard(mutex)(&display->lock);

	is31_render(display);
}

static int is31_fb_open(struct fb_info *info, int user)
{
	struct is31_fb *fb = info->par;

	return user ? 0 : is31_console_open(&fb->console);
}

/* A program's last drawing is shown when it closes the file. */
static int is31_fb_release(struct fb_info *info, int user)
{
	struct is31_fb *fb = info->par;

	if (user)
		is31_fb_render(fb->display);
	else
		is31_console_release(&fb->console);

	return 0;
}

/* Only the console draws with these four, and it calls them unchecked. */
static void is31_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
}

static void is31_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
}

static void is31_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
}

static int is31_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	return 0;
}

static ssize_t is31_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	struct is31_display *display = is31_fb_display(info);
	size_t size = info->fix.smem_len;
	void *frame;

	if (*pos < 0 || *pos >= size)
		return 0;

	/* A copy, so that the reader never sees half of a write or of a step of the text. */
	count = min_t(size_t, count, size - *pos);
	frame = kvmalloc(count, GFP_KERNEL);
	if (!frame)
		return -ENOMEM;

	mutex_lock(&display->lock);
	memcpy(frame, info->screen_buffer + *pos, count);
	mutex_unlock(&display->lock);

	size = count - copy_to_user(buf, frame, count);
	kvfree(frame);
	*pos += size;

	return size || !count ? size : -EFAULT;
}

static ssize_t is31_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *pos)
{
	struct is31_display *display = is31_fb_display(info);
	size_t size = info->fix.smem_len;
	void *frame;

	if (*pos < 0 || *pos > size)
		return -EFBIG;
	if (!count)
		return 0;
	if (*pos == size)
		return -ENOSPC;

	/* Fetch it all first: a fault must neither tear the frame nor meet our lock. */
	count = min_t(size_t, count, size - *pos);
	frame = vmemdup_user(buf, count);
	if (IS_ERR(frame))
		return PTR_ERR(frame);

	mutex_lock(&display->lock);
	is31_fill_yield(display);
	is31_text_yield(display);
	memcpy(info->screen_buffer + *pos, frame, count);
	is31_text_copy(display);
	is31_render(display);
	mutex_unlock(&display->lock);

	is31_fill_flush(display);
	kvfree(frame);
	*pos += count;

	return count;
}

/* A mapping is deferred I/O's, but for one hook. */
static struct is31_fb *is31_vm_fb(struct vm_area_struct *vma)
{
	struct fb_info *info = vma->vm_file->private_data;

	return info->par;
}

static void is31_vm_open(struct vm_area_struct *vma)
{
	const struct vm_operations_struct *ops = is31_vm_fb(vma)->defio_vm_ops;

	if (ops->open)
		ops->open(vma);
}

static void is31_vm_close(struct vm_area_struct *vma)
{
	const struct vm_operations_struct *ops = is31_vm_fb(vma)->defio_vm_ops;

	if (ops->close)
		ops->close(vma);
}

static vm_fault_t is31_vm_fault(struct vm_fault *vmf)
{
	return is31_vm_fb(vmf->vma)->defio_vm_ops->fault(vmf);
}

/* End the text before the first pixel is drawn, or its next step would paint over it. */
static vm_fault_t is31_vm_mkwrite(struct vm_fault *vmf)
{
	struct is31_fb *fb = is31_vm_fb(vmf->vma);

	mutex_lock(&fb->display->lock);
	is31_fill_yield(fb->display);
	is31_text_yield(fb->display);
	mutex_unlock(&fb->display->lock);

	return fb->defio_vm_ops->page_mkwrite(vmf);
}

static const struct vm_operations_struct is31_vm_ops = {
	.open = is31_vm_open,
	.close = is31_vm_close,
	.fault = is31_vm_fault,
	.page_mkwrite = is31_vm_mkwrite,
};

static int is31_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct is31_fb *fb = info->par;
	int ret;

	ret = fb_deferred_io_mmap(info, vma);
	if (ret)
		return ret;

	fb->defio_vm_ops = vma->vm_ops;
	vma->vm_ops = &is31_vm_ops;

	return 0;
}

static void is31_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	is31_fb_render(is31_fb_display(info));
}

/* Show what was drawn on mappings, and protect them again so that the next drawing is noticed. */
void is31_fb_flush(struct is31_display *display)
{
	flush_delayed_work(&display->fb->info->deferred_work);
}

static int is31_fb_blank(int mode, struct fb_info *info)
{
	struct is31_display *display = is31_fb_display(info);

	guard(mutex)(&display->lock);

	display->blanked = mode != FB_BLANK_UNBLANK;
	is31_render(display);

	return 0;
}

static int is31_fb_vsync(struct is31_display *display)
{
	struct is31_panel *panel = display->panel;
	unsigned long failures;

	if (!panel)
		return -ENODEV;

	failures = is31fl37xx_tiles_failures(panel->tiles, panel->count);
	is31_fill_flush(display);
	is31_fb_render(display);

	return is31fl37xx_tiles_wait(panel->tiles, panel->count, failures);
}

static int is31_fb_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct is31_display *display = is31_fb_display(info);
	int ret;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	if (down_read_interruptible(&display->wait_lock))
		return -ERESTARTSYS;

	ret = is31_fb_vsync(display);
	up_read(&display->wait_lock);

	return ret;
}

/*
 * Held across the bus, the core's lock would stall open() and close(), and
 * with FBIOBLANK the whole console. The caller's file keeps @info alive.
 */
static int is31_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = is31_fb_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);

	return ret;
}

static void is31_fb_destroy(struct fb_info *info)
{
	struct is31_fb *fb = info->par;

	is31_console_destroy(&fb->console);
	fb_deferred_io_cleanup(info);
	is31_display_put(fb->display);
	framebuffer_release(info);
}

/* With no fb_check_var, the core answers any request for a mode with the only one. */
static const struct fb_ops is31_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = is31_fb_open,
	.fb_release = is31_fb_release,
	.fb_read = is31_fb_read,
	.fb_write = is31_fb_write,
	.fb_fillrect = is31_fb_fillrect,
	.fb_copyarea = is31_fb_copyarea,
	.fb_imageblit = is31_fb_imageblit,
	.fb_cursor = is31_fb_cursor,
	.fb_mmap = is31_fb_mmap,
	.fb_blank = is31_fb_blank,
	.fb_ioctl = is31_fb_ioctl,
	.fb_compat_ioctl = is31_fb_unlocked_ioctl,
	.fb_destroy = is31_fb_destroy,
};

static void is31_fb_describe(struct fb_info *info, const struct is31_display *display)
{
	info->fbops = &is31_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	info->screen_buffer = (char *)display->pixels;

	strscpy(info->fix.id, display->panel->label, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.visual = FB_VISUAL_TRUECOLOR;
	info->fix.line_length = display->width * sizeof(u32);
	info->fix.smem_len = display->size;

	info->var = (struct fb_var_screeninfo){
		.xres = display->width,
		.yres = display->height,
		.xres_virtual = display->width,
		.yres_virtual = display->height,
		.bits_per_pixel = 32,
		.red = { .offset = 16, .length = 8 },
		.green = { .offset = 8, .length = 8 },
		.blue = { .offset = 0, .length = 8 },
	};
}

/* See is31_console_register() for @fbcon. */
static int is31_fb_register(struct is31_display *display, const struct consw **fbcon)
{
	struct fb_info *info;
	struct is31_fb *fb;
	int ret;

	info = framebuffer_alloc(sizeof(*fb), display->dev);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->display = display;
	fb->info = info;
	fb->defio.delay = IS31_MMAP_DELAY;
	fb->defio.deferred_io = is31_fb_deferred_io;
	info->fbdefio = &fb->defio;
	is31_fb_describe(info, display);
	is31_console_init(&fb->console);

	ret = fb_deferred_io_init(info);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	kref_get(&display->ref);
	ret = is31_console_register(&fb->console, info, fbcon);
	if (ret) {
		is31_fb_destroy(info);
		return dev_err_probe(display->dev, ret, "cannot register the framebuffer\n");
	}

	display->fb = fb;

	return 0;
}

static void is31_fb_unregister(void *data)
{
	struct is31_display *display = data;

	is31_console_unregister(&display->fb->console, display->fb->info);
	display->fb = NULL;
}

int devm_is31_fb_register(struct is31_display *display)
{
	const struct consw *fbcon = NULL;
	int ret;

	ret = is31_fb_register(display, &fbcon);
	if (!ret && fbcon) {
		/* The text console took it. Start again, with a console that can be refused. */
		is31_fb_unregister(display);
		is31_console_dismiss(fbcon);
		ret = is31_fb_register(display, NULL);
	}
	if (ret)
		return ret;

	return devm_add_action_or_reset(display->dev, is31_fb_unregister, display);
}
