/* SPDX-License-Identifier: GPL-2.0-only */
/* Devices, their drivers, files, log and power management. */
#ifndef HOST_DEVICE_H
#define HOST_DEVICE_H

#include "fwnode.h"
#include "sched.h"

struct device;

struct kobject {
	char name[96];
};

struct attribute {
	const char *name;
	umode_t mode;
};

struct device_attribute {
	struct attribute attr;
	ssize_t (*show)(struct device *dev, struct device_attribute *attr, char *buf);
	ssize_t (*store)(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count);
};

struct attribute_group {
	struct attribute **attrs;
	umode_t (*is_visible)(struct kobject *kobj, struct attribute *attr, int n);
};

#define __ATTR(name, mode, show, store)	{ { #name, mode }, show, store }
#define DEVICE_ATTR(name, ...)	struct device_attribute dev_attr_##name = __ATTR(name, __VA_ARGS__)
#define DEVICE_ATTR_RW(name)	DEVICE_ATTR(name, 0644, name##_show, name##_store)
#define DEVICE_ATTR_RO(name)	DEVICE_ATTR(name, 0444, name##_show, NULL)
#define DEVICE_ATTR_WO(name)	DEVICE_ATTR(name, 0200, NULL, name##_store)
#define ATTRIBUTE_GROUPS(name)							\
	static const struct attribute_group name##_group = { name##_attrs };	\
	static const struct attribute_group *name##_groups[] = { &name##_group, NULL }

struct dev_pm_ops {
	int (*suspend)(struct device *dev);
	int (*resume)(struct device *dev);
	int (*runtime_suspend)(struct device *dev);
};

#define SYSTEM_SLEEP_PM_OPS(down, up)		.suspend = down, .resume = up,
#define RUNTIME_PM_OPS(down, up, idle)		.runtime_suspend = down,
#define pm_ptr(ops)				(ops)

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct device_driver {
	const char *name;
	const struct of_device_id *of_match_table;
	const struct attribute_group **dev_groups;
	const struct dev_pm_ops *pm;

	const char *kind;
	int (*probe)(struct device *dev);
	struct list_head node;
};

enum { DL_DEV_NO_DRIVER, DL_DEV_PROBING, DL_DEV_DRIVER_BOUND, DL_DEV_UNBINDING };
enum { DL_STATE_CONSUMER_PROBE, DL_FLAG_AUTOPROBE_CONSUMER };

struct device_link {
	int status;
	struct device *supplier, *consumer;
	struct list_head node;
};

#define MAX_GROUPS	8

struct device {
	struct kobject kobj;
	const char *kind;	/* its bus or class */
	struct device *parent;
	struct fwnode_handle *fwnode;
	struct device_driver *driver;
	const void *match_data;
	void *driver_data;
	const struct attribute_group *groups[MAX_GROUPS];
	struct list_head node, resources;
	struct { int status; } links;
	bool deferred;
	char deferred_for[512];
	unsigned int notified;

	struct {
		unsigned int users;
		bool enabled, active, forbidden;
		int delay_ms;
		unsigned long last_busy;
		struct delayed_work timer;
	} power;
};

/* Every device. Those that are bound come in the order of their probes. */
extern struct list_head devices;

#define kobj_to_dev(object)		container_of(object, struct device, kobj)
#define dev_name(dev)			((const char *)(dev)->kobj.name)
#define dev_fwnode(dev)			((dev)->fwnode)
#define dev_of_node(dev)		to_of_node((dev)->fwnode)
#define dev_get_drvdata(dev)		((dev)->driver_data)
#define dev_set_drvdata(dev, data)	((dev)->driver_data = (data))
#define device_set_node(dev, node)	(((struct device *)(dev))->fwnode = (node))
#define device_property_present(dev, ...) \
	fwnode_property_present(dev_fwnode(dev), __VA_ARGS__)
#define device_property_read_u32(dev, ...)  fwnode_property_read_u32(dev_fwnode(dev), __VA_ARGS__)
#define device_property_read_string(dev, ...) \
	fwnode_property_read_string(dev_fwnode(dev), __VA_ARGS__)
#define device_get_named_child_node(dev, name)	fwnode_get_named_child_node(dev_fwnode(dev), name)

/* device.c */
void device_add(struct device *dev, const char *kind, struct device *parent, const char *name);
void device_del(struct device *dev);
struct device *device_find(const char *kind, const char *name, size_t len);
int device_bind(struct device *dev);
void device_unbind(struct device *dev);
struct device_link *device_link_add(struct device *consumer, struct device *supplier, int flags);
void driver_register(struct device_driver *driver, const char *kind, int (*probe)(struct device *));
void initcall_add(int (*call)(void));

#define THIS_MODULE		NULL
#define MODULE_NOTE(...)	struct device
#define EXPORT_SYMBOL_NS_GPL	MODULE_NOTE
#define MODULE_ALIAS		MODULE_NOTE
#define MODULE_DESCRIPTION	MODULE_NOTE
#define MODULE_IMPORT_NS	MODULE_NOTE
#define MODULE_LICENSE		MODULE_NOTE
#define MODULE_VERSION		MODULE_NOTE
#define MODULE_DEVICE_TABLE	MODULE_NOTE
#define module_exit(call)	static __attribute((unused)) void (*const exit_call)(void) = call
#define module_init(call) \
	static __attribute((constructor)) void add_initcall(void) { initcall_add(call); }
/* Each bus's device begins with its struct device. */
#define module_bus_driver(which, kind)							\
	static int probe_device(struct device *dev) { return (which).probe((void *)dev); }	\
	static __attribute((constructor)) void add_driver(void)				\
	{										\
		driver_register(&(which).driver, kind, probe_device);			\
	}

/* sysfs.c. Who hears of a change is the kernel's business, and so the guest's. */
#define sysfs_notify(kobj, dir, name)	({ might_sleep(); kobj_to_dev(kobj)->notified++; })
#define kobject_uevent(kobj, action)	sysfs_notify(kobj, NULL, NULL)

int device_add_group(struct device *dev, const struct attribute_group *group);
void device_remove_group(struct device *dev, const struct attribute_group *group);
void device_add_groups(struct device *dev, const struct attribute_group **groups);
void device_remove_groups(struct device *dev, const struct attribute_group **groups);

/* memory.c */
#define devm_kzalloc(dev, size, flags)		devm_keep(dev, kzalloc(size, flags))
#define devm_kcalloc(dev, n, size, flags)	devm_keep(dev, kcalloc(n, size, flags))
#define devm_kmemdup(dev, from, size, flags)	devm_keep(dev, kmemdup(from, size, flags))
#define devm_kstrdup(dev, text, flags)		devm_keep(dev, kstrndup(text, INT_MAX, flags))
#define devres_open_group(dev, id, flags)	(!devm_add_action_or_reset(dev, NULL, id))

int devm_add_action_or_reset(struct device *dev, void (*release)(void *data), void *data);
void *devm_keep(struct device *dev, void *memory);
void devm_kfree(struct device *dev, const void *memory);
void devres_remove_group(struct device *dev, void *id);
void devres_release_group(struct device *dev, void *id);
int devm_work_autocancel(struct device *dev, struct work_struct *work,
			 void (*func)(struct work_struct *work));

/* pm.c */
#define pm_runtime_use_autosuspend(dev)			((void)(dev))
#define pm_runtime_set_autosuspend_delay(dev, ms)	((dev)->power.delay_ms = (ms))
#define pm_runtime_mark_last_busy(dev)			((dev)->power.last_busy = jiffies)

int devm_pm_runtime_enable(struct device *dev);
void pm_runtime_get(struct device *dev);
void pm_runtime_put_autosuspend(struct device *dev);

/* print.c */
struct ratelimit_state {
	unsigned long interval;
	unsigned int burst, printed;
	unsigned long begin;
};

extern void (*log_line)(int level, const char *line);
extern void (*trace_line)(const char *text);

#define dev_err(...)		dev_printk(3, __VA_ARGS__)
#define dev_warn(...)		dev_printk(4, __VA_ARGS__)
#define dev_notice(...)		dev_printk(5, __VA_ARGS__)
#define dev_info(...)		dev_printk(6, __VA_ARGS__)
#define dev_warn_ratelimited	dev_warn
#define ratelimit_state_init(limit, ...)	(*(limit) = (struct ratelimit_state){ __VA_ARGS__ })
#define ratelimit_set_flags(limit, flags)	((void)(limit))

void dev_printk(int level, const struct device *dev, const char *fmt, ...);
int dev_err_probe(struct device *dev, int error, const char *fmt, ...);
bool __ratelimit(struct ratelimit_state *limit);

#define TP_PROTO(...)		__VA_ARGS__
#define TP_STRUCT__entry(...)	__VA_ARGS__
#define TP_fast_assign(...)	__VA_ARGS__
#define TP_printk(...)		__VA_ARGS__
#define __array(type, name, n)	type name[n];
#define __field(type, name)	type name;
#define TRACE_EVENT(name, proto, args, fields, assign, print)			\
	static inline bool trace_##name##_enabled(void) { return trace_line; }	\
	static inline void trace_##name(proto)					\
	{									\
		struct { fields } __entry[1];					\
		char text[256];							\
										\
		assign								\
		if (trace_line && snprintf(text, sizeof(text), #name ": " print))	\
			trace_line(text);					\
	}									\
	struct device

#endif
