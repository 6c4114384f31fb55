/* SPDX-License-Identifier: GPL-2.0-only */
/* The board around the chips: its description, its buses and pins, and its sockets. */
#ifndef EMU_EMULATOR_H
#define EMU_EMULATOR_H

#include "chips/chip.h"

#define I2C_BUSES	3
#define GPIO_LINES	8
#define BRIDGE		EMU_I2C(2, 0x28)

/* buffer.c */
struct buffer {
	uint8_t *data;
	size_t len, size;
};

void buffer_add(struct buffer *buffer, const void *data, size_t len);
void buffer_drop(struct buffer *buffer, size_t len);
bool buffer_receive(struct buffer *buffer, int fd);
bool buffer_read_file(struct buffer *buffer, const char *path);

/* loop.c */
struct watch {
	int fd;			/* -1 for a timer alone */
	bool wants_write;
	uint64_t deadline_ns;	/* NEVER for none; set back to that when it fires */
	bool precise;		/* the deadline is worth spinning for */
	/* Called when @fd is ready or the deadline has come; it may remove its watch. */
	void (*ready)(void *data);
	void *data;
};

uint64_t clock_update(void);
void watch_add(struct watch *watch, int fd, void (*ready)(void *data), void *data);
void watch_remove(struct watch *watch);
void loop_run(void (*after_events)(void));
void loop_stop(void);
void socket_listen(const char *path, void (*accepted)(int fd, void *data), void *data);
int socket_connect(const char *path);

/* describe.c */
struct pin {
	bool wired, active_low;
	unsigned int line;
};

/* A chip with its wiring */
struct part {
	struct chip chip;
	struct pin shutdown, iicrst, intb, supply[GPIO_LINES];
	uint32_t phandle, leader_phandle;
	int node;		/* while the tree is being read */
	bool intb_open;		/* the line has its pull-up, but does not reach the chip */
	bool has_slept;
	struct emu_state asleep;
	struct part *next;
};

struct part *describe_board(const void *fdt);

/* dots.c */
struct grid_dot {
	uint32_t sw, cs;	/* as the tree has them: 0 for a hole */
	uint32_t x, y;
	int color;		/* its place in issi,colors */
};

void grid_walk(const void *fdt, int node, const struct model *model,
	       void (*visit)(const struct grid_dot *dot, void *data), void *data);
uint32_t fdt_cell(const void *fdt, int node, const char *name, int index, uint32_t fallback);
bool fdt_enabled(const void *fdt, int node);
void describe_dots(const void *fdt, int node, struct chip *chip);

/* displays.c */
extern struct buffer board_places;

void describe_displays(const void *fdt);

/* parts.c */
extern struct part *board_parts;

struct part *board_find(uint32_t name);

/* board.c */
void board_init(void);
void board_load(const void *fdt, uint32_t seed);
void board_pins_changed(void);
void board_update_intb(void);
void board_set_asleep(bool asleep);
const struct emu_state *board_state_asleep(struct part *part);
bool board_i2c(unsigned int bus, unsigned int addr, bool read, uint8_t *buf, size_t len,
	       uint64_t start_ns);

/* overlay.c */
void overlay_init(const char *base_path, const char *compiler);
void overlay_read_tree(struct buffer *tree, const char *path);
int overlay_load(const void *source, size_t len, uint32_t seed, struct buffer *out);

/* bridge.c */
bool bridge_message(bool read, uint8_t *buf, size_t len, uint64_t start_ns);

/* gpio.c */
void gpio_listen(void (*changed)(void));
void gpio_drain(void);
bool gpio_level(unsigned int line);
void gpio_drive(unsigned int line, bool high);
void gpio_drive_again(unsigned int line);
bool gpio_settled(void);

/* vhost.c */
void vhost_listen(void);

/* control.c */
void control_listen(void);
void control_check_waits(void);

/* ops.c */
int control_execute(const struct emu_request *req, const uint8_t *in, struct buffer *out);

/* queue.c */
void queue_after_transfer(void (*call)(void));
void queue_set_speed(uint32_t hz);
void queue_resume_all(void);
uint64_t queue_last_traffic_ns(void);

#endif
