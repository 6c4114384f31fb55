/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver probes an overlay's chips and displays on the stand-ins of tools/host.
 * A probe stops at its first mistake, so that is taken out of the tree, and the
 * device is probed again. The program is short-lived, and frees nothing.
 */
#ifndef CHECK_OVERLAY_H
#define CHECK_OVERLAY_H

#include "class/class.h"

/* Each node below @top, parents first */
#define for_each_node(np, top) \
	for (struct device_node *np = (top)->child; np; np = next_node(np, top))

/* tree.c */
extern struct device_node *tree;

__printf(1, 2) char *format(const char *fmt, ...);
struct device_node *next_node(struct device_node *np, const struct device_node *top);
struct device_node *node_at(const char *path);
struct device_node *node_of(u32 phandle);
struct device_node *add_node(struct device_node *parent, const char *name);
void move_node(struct device_node *np, struct device_node *parent);
/* It stands for a label of the board under the overlay. */
bool is_foreign(const struct device_node *np);
struct property *property_of(const struct device_node *np, const char *name);
unsigned int count_cells(const struct device_node *np, const char *name);
u32 cell_of(const struct device_node *np, const char *name, unsigned int n);
void set_property(struct device_node *np, const char *name, const void *value, int length);
void set_cells(struct device_node *np, const char *name, u32 value, unsigned int count);
void remove_property(struct device_node *np, const char *name);

/* findings.c */
enum severity { MISTAKE, WARNING, UNJUDGED, SEVERITIES };

extern unsigned int findings[SEVERITIES];

__printf(3, 4)
void report(enum severity severity, const struct device_node *np, const char *fmt, ...);
void print_findings(enum severity severity);

/* merge.c: makes @tree. */
void merge_overlay(void *fdt);

/* mend.c */
struct message {
	struct device_node *np;
	const char *property;	/* "" if it names none */
	const char *text;
};

void note_change(const struct device_node *np, const char *name);
void take_out(struct device_node *np, const char *name);
bool was_changed(const struct device_node *np, const char *name);
bool is_unwired(const struct device_node *np);
bool is_side_effect(const struct message *message, enum severity severity);
/* Reports a probe's refusal, and changes the tree so as to get past it. False if it cannot. */
bool mend(const struct message *message);

/* summary.c */
void summarise_chip(const struct is31_board *board);
void summarise_display(struct device *dev);
void print_summary(void);

/* devices.c: NULL if the node makes no device of ours. */
struct device *make_device(struct device_node *np);

#endif
