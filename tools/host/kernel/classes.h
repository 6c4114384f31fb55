/* SPDX-License-Identifier: GPL-2.0-only */
/* The LED class, cooling devices and framebuffers: only the way from a file to the driver. */
#ifndef HOST_CLASSES_H
#define HOST_CLASSES_H

#include <dt-bindings/leds/common.h>
#include <linux/fb.h>

#include "device.h"

/* leds.c */
#define LED_MAX_NAME_SIZE	64
#define LED_RETAIN_AT_SHUTDOWN	BIT(0)

enum led_brightness { LED_OFF, LED_FULL = 255 };

struct led_hw_trigger_type {
	int unused;
};

struct led_pattern {
	u32 delta_t;
	int brightness;
};

#define LED_BLINK_BRIGHTNESS_CHANGE	4

struct led_classdev {
	const char *name, *default_trigger;
	unsigned int brightness, max_brightness, color, flags;
	void (*brightness_set)(struct led_classdev *cdev, enum led_brightness brightness);
	int (*pattern_set)(struct led_classdev *cdev, struct led_pattern *pattern, u32 len,
			   int repeat);
	int (*pattern_clear)(struct led_classdev *cdev);
	int (*blink_set)(struct led_classdev *cdev, unsigned long *on_ms, unsigned long *off_ms);
	unsigned long blink_delay_on, blink_delay_off, work_flags;
	unsigned int blink_brightness, new_blink_brightness;
	struct delayed_work blink;
	struct device *dev;
	const struct attribute_group **groups;
	struct led_hw_trigger_type *trigger_type;
	struct led_trigger *trigger;
	void *trigger_data;
	struct mutex led_access, trigger_lock;
	bool sysfs_disabled;
};

struct led_trigger {
	const char *name;
	int (*activate)(struct led_classdev *cdev);
	void (*deactivate)(struct led_classdev *cdev);
	struct led_hw_trigger_type *trigger_type;
	const struct attribute_group **groups;
	struct list_head node;
};

struct led_init_data {
	struct fwnode_handle *fwnode;
	const char *devicename;
	bool devname_mandatory;
};

struct mc_subled {
	unsigned int color_index, brightness, intensity, channel;
};

struct led_classdev_mc {
	struct led_classdev led_cdev;
	unsigned int num_colors;
	struct mc_subled *subled_info;
};

#define led_sysfs_disable(cdev)			((cdev)->sysfs_disabled = true)
#define led_set_trigger_data(cdev, data)	((cdev)->trigger_data = (data))
#define led_trigger_get_drvdata(dev) \
	(((struct led_classdev *)dev_get_drvdata(dev))->trigger_data)
#define led_trigger_unregister(trigger)		list_del(&(trigger)->node)
#define devm_led_classdev_register(dev, cdev)	devm_led_classdev_register_ext(dev, cdev, NULL)

const char *led_get_color_name(u8 color);
void led_set_brightness(struct led_classdev *cdev, unsigned int brightness);
int led_trigger_register(struct led_trigger *trigger);
void led_trigger_set_default(struct led_classdev *cdev);
void led_trigger_remove(struct led_classdev *cdev);
int devm_led_classdev_register_ext(struct device *parent, struct led_classdev *cdev,
				   struct led_init_data *init);
int devm_led_classdev_multicolor_register_ext(struct device *parent, struct led_classdev_mc *mc,
					      struct led_init_data *init);

/* thermal.c. The device is /sys/class/thermal/<the name of its parent>. */
struct thermal_cooling_device {
	struct device dev;
	const struct thermal_cooling_device_ops *ops;
	void *devdata;
};

struct thermal_cooling_device_ops {
	int (*get_max_state)(struct thermal_cooling_device *cooling, unsigned long *state);
	int (*get_cur_state)(struct thermal_cooling_device *cooling, unsigned long *state);
	int (*set_cur_state)(struct thermal_cooling_device *cooling, unsigned long state);
};

struct thermal_cooling_device *
devm_thermal_of_child_cooling_device_register(struct device *dev, struct device_node *np,
					      const char *type, void *devdata,
					      const struct thermal_cooling_device_ops *ops);

/* fb.c. Nothing is mapped here, and there is no console. */
struct kref {
	int count;
};

#define kref_init(ref)		((ref)->count = 1)
#define kref_get(ref)		((ref)->count++)
#define kref_put(ref, release)	(--(ref)->count ? (void)0 : (release)(ref))

struct fb_info;
struct fb_fillrect;
struct fb_copyarea;
struct consw;

struct file {
	void *private_data;
};

struct vm_area_struct {
	struct file *vm_file;
	const struct vm_operations_struct *vm_ops;
};

struct vm_fault {
	struct vm_area_struct *vma;
};

#define vm_fault_t	unsigned int

struct vm_operations_struct {
	void (*open)(struct vm_area_struct *vma);
	void (*close)(struct vm_area_struct *vma);
	vm_fault_t (*fault)(struct vm_fault *vmf);
	vm_fault_t (*page_mkwrite)(struct vm_fault *vmf);
};

struct fb_deferred_io {
	unsigned long delay;
	void (*deferred_io)(struct fb_info *info, struct list_head *pages);
};

struct fb_ops {
	void *owner, *fb_open, *fb_release, *fb_fillrect, *fb_copyarea, *fb_imageblit, *fb_cursor;
	void *fb_mmap, *fb_compat_ioctl;
	ssize_t (*fb_read)(struct fb_info *info, char *buf, size_t count, loff_t *pos);
	ssize_t (*fb_write)(struct fb_info *info, const char *buf, size_t count, loff_t *pos);
	int (*fb_blank)(int mode, struct fb_info *info);
	int (*fb_ioctl)(struct fb_info *info, unsigned int cmd, unsigned long arg);
	void (*fb_destroy)(struct fb_info *info);
};

struct fb_info {
	struct device dev, *device;
	const struct fb_ops *fbops;
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	struct fb_deferred_io *fbdefio;
	struct delayed_work deferred_work;
	char *screen_buffer;
	bool skip_vt_switch;
	int flags;
	void *par;
};

struct vc_data {
	int vc_complement_mask, vc_can_do_color;
	const struct consw *vc_sw;
};

#define FBINFO_VIRTFB			0
struct vc { struct vc_data *d; };
#define vc_cons				((struct vc[MAX_NR_CONSOLES]) {})
#define MAX_NR_CONSOLES			1
#define console_lock()			might_sleep()
#define console_unlock()		might_sleep()
#define do_unbind_con_driver(...)	panic("there is no console")
#define give_up_console(...)		panic("there is no console")
#define lock_fb_info(info)		might_sleep()
#define unlock_fb_info(info)		might_sleep()
#define fb_deferred_io_init(info)	0
#define fb_deferred_io_cleanup(info)	might_sleep()
#define fb_deferred_io_mmap(info, vma)	(-ENODEV)
#define framebuffer_release		kfree

struct fb_info *framebuffer_alloc(size_t size, struct device *dev);
int register_framebuffer(struct fb_info *info);
void unregister_framebuffer(struct fb_info *info);

#endif
