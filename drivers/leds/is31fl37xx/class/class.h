/* SPDX-License-Identifier: GPL-2.0-only */
/* What users edit: LEDs, triggers, sysfs files and tiles. None of it uses the bus itself. */
#ifndef IS31FL37XX_CLASS_H
#define IS31FL37XX_CLASS_H

#include <linux/led-class-multicolor.h>

#include "worker/worker.h"

/* An LED class device: a multicolor one if mc.num_colors is set. */
struct is31_led {
	struct led_classdev_mc mc;
	struct is31_class *class;
	struct list_head node;
	u8 brightness;		/* under the state's lock */
	u8 engine;		/* 1-3 or 0; changes under that and the breath lock */
	bool blinks;		/* by the chip; under the state's lock */
	u8 colors;
	u16 count;
	u16 loops;		/* of its hw_pattern; under the breath lock, as is @recount */
	bool recount;		/* @loops has yet to be checked */
	struct mc_subled dots[];	/* as in struct is31_led_desc */
};

struct is31_class {
	struct device *dev;
	struct is31_board *board;
	struct is31_state *state;
	struct is31_worker worker;
	struct list_head leds;
	struct list_head registry_node;
	struct work_struct pattern_work;
	struct led_classdev *dimmer;
	bool keep_dimmer;	/* ignore the 0 after an effect's trigger; under the state's lock */
	bool dimmer_reported;	/* the log has said that it hides something; likewise */

	/* Guards which LEDs are on which engine. Between the bus lock and the state's. */
	struct mutex breath_lock;
};

static inline struct is31_led *is31_to_led(struct led_classdev *cdev)
{
	return container_of(cdev, struct is31_led, mc.led_cdev);
}

/* leds.c */
void is31_class_init(struct is31_class *class, struct is31_board *board);
int is31_leds_register(struct is31_class *class);
void is31_leds_disable_sysfs(struct is31_class *class);

/* abm.c */
extern struct led_trigger is31_abm_triggers[IS31_ENGINES];
extern struct led_trigger is31_chip_abm_trigger, is31_audio_chip_abm_trigger;
extern struct led_hw_trigger_type is31_abm_audio_type;

/* blink.c */
int is31_blink_set(struct led_classdev *cdev, unsigned long *delay_on, unsigned long *delay_off);
void is31_blink_stop(struct is31_led *led) __must_hold(&led->class->state->lock);

/* dimmer.c */
extern struct led_trigger is31_audio_trigger, is31_abm_audio_trigger;
void is31_dimmer_init(struct is31_led *led);
int is31_cooling_register(struct is31_class *class);

/* paint.c */
void is31_report_dimmers(struct is31_class *class, const struct is31_display_area *picture)
	__must_hold(&class->state->lock);
void is31_led_paint(struct is31_led *led) __must_hold(&led->class->state->lock);
void is31_engine_join(struct is31_led *led, unsigned int index);
void is31_engine_leave(struct is31_led *led);
void is31_engine_changed(struct is31_worker *worker, unsigned int index);

/* pattern.c */
int is31_pattern_init(struct is31_class *class);
int is31_pattern_set(struct led_classdev *cdev, struct led_pattern *pattern, u32 len, int repeat);
int is31_pattern_clear(struct led_classdev *cdev);

/* registry.c */
int is31_registry_add(struct is31_class *class);
struct is31_class *is31_registry_link(struct device *consumer, struct fwnode_handle *np);

/* sysfs.c */
extern const struct attribute_group is31_chip_group, is31_detect_group, is31_led_fault_group;
void is31_faults_changed(struct is31_worker *worker, const u8 *changed);

#endif
