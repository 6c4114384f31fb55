// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN: XRGB8888 in system memory, whatever the panel. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "display.h"

/* How long drawing on a mapping is gathered before it is shown. */
#define IS31_MMAP_DELAY		DIV_ROUND_UP(HZ, 125)

static int is31_fb_open(struct fb_info *info, int user)
{
	struct is31_display *display = info->par;

	return user ? 0 : is31_console_open(&display->console);
}

static int is31_fb_release(struct fb_info *info, int user)
{
	struct is31_display *display = info->par;

	if (!user) {
		is31_console_release(&display->console);
		return 0;
	}

	/* Some kernels drop pending deferred I/O at the last close. */
	mutex_lock(&display->lock);
	is31_render(display);
	mutex_unlock(&display->lock);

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
	struct is31_display *display = info->par;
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
	struct is31_display *display = info->par;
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
	is31_text_end(display);
	memcpy(info->screen_buffer + *pos, frame, count);
	is31_render(display);
	mutex_unlock(&display->lock);

	kvfree(frame);
	*pos += count;

	return count;
}

/* A mapping is deferred I/O's, but for one hook. */
static struct is31_display *is31_vm_display(struct vm_area_struct *vma)
{
	struct fb_info *info = vma->vm_file->private_data;

	return info->par;
}

static void is31_vm_open(struct vm_area_struct *vma)
{
	const struct vm_operations_struct *ops = is31_vm_display(vma)->defio_vm_ops;

	if (ops->open)
		ops->open(vma);
}

static void is31_vm_close(struct vm_area_struct *vma)
{
	const struct vm_operations_struct *ops = is31_vm_display(vma)->defio_vm_ops;

	if (ops->close)
		ops->close(vma);
}

static vm_fault_t is31_vm_fault(struct vm_fault *vmf)
{
	return is31_vm_display(vmf->vma)->defio_vm_ops->fault(vmf);
}

/* End the text before the first pixel is drawn, or its next step would paint over it. */
static vm_fault_t is31_vm_mkwrite(struct vm_fault *vmf)
{
	struct is31_display *display = is31_vm_display(vmf->vma);

	mutex_lock(&display->lock);
	is31_text_end(display);
	mutex_unlock(&display->lock);

	return display->defio_vm_ops->page_mkwrite(vmf);
}

static const struct vm_operations_struct is31_vm_ops = {
	.open = is31_vm_open,
	.close = is31_vm_close,
	.fault = is31_vm_fault,
	.page_mkwrite = is31_vm_mkwrite,
};

static int is31_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct is31_display *display = info->par;
	int ret;

	ret = fb_deferred_io_mmap(info, vma);
	if (ret)
		return ret;

	display->defio_vm_ops = vma->vm_ops;
	vma->vm_ops = &is31_vm_ops;

	return 0;
}

static void is31_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct is31_display *display = info->par;

	guard(mutex)(&display->lock);

	is31_render(display);
}

static int is31_fb_blank(int mode, struct fb_info *info)
{
	struct is31_display *display = info->par;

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

	mutex_lock(&display->lock);
	is31_render(display);
	mutex_unlock(&display->lock);

	return is31fl37xx_tiles_wait(panel->tiles, panel->count, failures);
}

static int is31_fb_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct is31_display *display = info->par;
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
	struct is31_display *display = info->par;
	size_t at;

	is31_console_destroy(&display->console);

	if (info->fbdefio) {
		fb_deferred_io_cleanup(info);

		/* Some kernels leave this set on a page that was mapped but only read. */
		for (at = 0; at < info->fix.smem_len; at += PAGE_SIZE)
			vmalloc_to_page(info->screen_buffer + at)->mapping = NULL;
	}

	vfree(info->screen_buffer);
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

	strscpy(info->fix.id, display->panel->label, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.visual = FB_VISUAL_TRUECOLOR;
	info->fix.line_length = display->width * sizeof(u32);
	info->fix.smem_len = info->fix.line_length * display->height;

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

/* Cut the framebuffer off from the chips. Open files and mappings may live on. */
static void is31_fb_remove(void *data)
{
	struct is31_display *display = data;

	down_write(&display->wait_lock);
	mutex_lock(&display->lock);
	is31_text_end(display);
	display->panel = NULL;
	mutex_unlock(&display->lock);
	up_write(&display->wait_lock);

	is31_text_destroy(&display->text);

	if (display->registered)
		is31_console_unregister(&display->console, display->info);
	else
		is31_fb_destroy(display->info);
}

struct is31_display *is31_fb_create(struct device *dev, struct is31_panel *panel)
{
	bool sideways = panel->rotation % 180;
	struct is31_display *display;
	struct fb_info *info;

	info = framebuffer_alloc(sizeof(*display), dev);
	if (!info)
		return ERR_PTR(-ENOMEM);

	display = info->par;
	display->info = info;
	display->panel = panel;
	display->width = sideways ? panel->height : panel->width;
	display->height = sideways ? panel->width : panel->height;
	display->gamma = true;
	init_rwsem(&display->wait_lock);
	mutex_init(&display->lock);
	is31_text_init(display);
	is31_console_init(&display->console);
	is31_fb_describe(info, display);

	return ERR_PTR(devm_add_action_or_reset(dev, is31_fb_remove, display)) ?: display;
}

/* See is31_console_register() for @intruder. */
int is31_fb_register(struct device *dev, struct is31_display *display,
		     const struct consw **intruder)
{
	struct fb_info *info = display->info;
	int ret;

	/* The failed probe is report enough. */
	display->pixels = __vmalloc(PAGE_ALIGN(info->fix.smem_len),
				    GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!display->pixels)
		return -ENOMEM;

	info->screen_buffer = (char *)display->pixels;

	display->defio.delay = IS31_MMAP_DELAY;
	display->defio.deferred_io = is31_fb_deferred_io;
	info->fbdefio = &display->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		info->fbdefio = NULL;
		return ret;
	}

	ret = is31_console_register(&display->console, info, intruder);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");

	display->registered = true;

	return 0;
}
