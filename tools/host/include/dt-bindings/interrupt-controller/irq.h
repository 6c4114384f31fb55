/* SPDX-License-Identifier: GPL-2.0-only */
/* The binding's trigger types, for machines that have no kernel headers. */
#ifndef HOST_DT_IRQ_H
#define HOST_DT_IRQ_H

#define IRQ_TYPE_NONE			0
#define IRQ_TYPE_EDGE_RISING		1
#define IRQ_TYPE_EDGE_FALLING		2
#define IRQ_TYPE_EDGE_BOTH		3
#define IRQ_TYPE_LEVEL_HIGH		4
#define IRQ_TYPE_LEVEL_LOW		8

#endif
