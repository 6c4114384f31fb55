// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffers: their names, and whole reads, whole writes and ioctls. */
#include "kernel.h"

static ssize_t name_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ((struct fb_info *)dev)->fix.id);
}
static DEVICE_ATTR_RO(name);

static struct attribute *fb_attrs[] = { &dev_attr_name.attr, NULL };
ATTRIBUTE_GROUPS(fb);

struct fb_info *framebuffer_alloc(size_t size, struct device *dev)
{
	struct fb_info *info = kzalloc(sizeof(*info) + size, GFP_KERNEL);

	if (info) {
		info->par = info + 1;
		info->device = dev;
	}
	return info;
}

static struct fb_info *find(unsigned int n, char name[16])
{
	return (struct fb_info *)device_find("graphics", name, sprintf(name, "fb%u", n));
}

int register_framebuffer(struct fb_info *info)
{
	char name[16];

	for (unsigned int n = 0; find(n, name); n++)
		;
	device_add(&info->dev, "graphics", info->device, name);
	device_add_groups(&info->dev, fb_groups);
	return 0;
}

void unregister_framebuffer(struct fb_info *info)
{
	device_del(&info->dev);
	info->fbops->fb_destroy(info);
}

int host_fb_read(unsigned int n, void *data, size_t size)
{
	struct fb_info *info = find(n, (char [16]) {});

	return info ? info->fbops->fb_read(info, data, size, &(loff_t){ 0 }) : -ENODEV;
}

int host_fb_write(unsigned int n, const void *data, size_t size, size_t offset)
{
	struct fb_info *info = find(n, (char [16]) {});

	return info ? info->fbops->fb_write(info, data, size, &(loff_t){ offset }) : -ENODEV;
}

int host_fb_ioctl(unsigned int n, unsigned int request, void *arg)
{
	struct fb_info *info = find(n, (char [16]) {});

	if (!info)
		return -ENODEV;
	if (request == FBIOBLANK)
		return info->fbops->fb_blank((long)arg, info);
	if (request != FBIOGET_VSCREENINFO)
		return info->fbops->fb_ioctl(info, request, (unsigned long)arg);

	*(struct fb_var_screeninfo *)arg = info->var;
	return 0;
}
