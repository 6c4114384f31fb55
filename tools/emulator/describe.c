// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the chips in a device tree, and how they are wired. Tests describe
 * boards wrongly on purpose, so whatever makes no sense is left unconnected.
 */
#include <err.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>

#include "emulator.h"

#define GPIO_ACTIVE_LOW	1
#define CHIP_SELECTS	4
#define MAX_SUPPLY_CHAIN 4

/* The base board's nodes */
struct base {
	const void *fdt;
	int i2c[I2C_BUSES], spi, gpio;
};

static const char *string_of(const void *fdt, int node, const char *name)
{
	return fdt_stringlist_get(fdt, node, name, 0, NULL);
}

static int labelled(const void *fdt, const char *label)
{
	const char *path = string_of(fdt, fdt_path_offset(fdt, "/__symbols__"), label);

	return path && *path == '/' ? fdt_path_offset(fdt, path) : -FDT_ERR_NOTFOUND;
}

static int target_of(const void *fdt, int node, const char *name)
{
	return fdt_node_offset_by_phandle(fdt, fdt_cell(fdt, node, name, 0, 0));
}

static bool has(const void *fdt, int node, const char *name)
{
	return fdt_getprop(fdt, node, name, NULL);
}

/* From <&gpio LINE FLAGS> */
static struct pin pin_of(const struct base *base, int node, const char *name)
{
	uint32_t line = fdt_cell(base->fdt, node, name, 1, GPIO_LINES);

	if (line >= GPIO_LINES || base->gpio < 0 || target_of(base->fdt, node, name) != base->gpio)
		return (struct pin){};

	return (struct pin){
		.wired = true,
		.active_low = fdt_cell(base->fdt, node, name, 2, 0) & GPIO_ACTIVE_LOW,
		.line = line,
	};
}

static struct pin interrupt_of(const struct base *base, int node)
{
	const void *fdt = base->fdt;
	uint32_t line = fdt_cell(fdt, node, "interrupts", 0, GPIO_LINES);

	if (has(fdt, node, "interrupts-extended"))
		return pin_of(base, node, "interrupts-extended");

	while (node >= 0 && !has(fdt, node, "interrupt-parent"))
		node = fdt_parent_offset(fdt, node);
	return (struct pin){
		.wired = line < GPIO_LINES && node >= 0 &&
			 target_of(fdt, node, "interrupt-parent") == base->gpio,
		.line = line,
	};
}

/* The chip has power while every switch on the way to each of its supplies is on. */
static void describe_supply(const struct base *base, int node, const char *name, struct part *part)
{
	const void *fdt = base->fdt;

	for (int depth = 0; depth < MAX_SUPPLY_CHAIN; depth++, name = "vin-supply") {
		struct pin pin;

		node = target_of(fdt, node, name);
		if (node < 0 || (fdt_node_check_compatible(fdt, node, "regulator-fixed") &&
				 fdt_node_check_compatible(fdt, node, "is31fl37xx-test,flaky")))
			return;

		/* Its binding ignores the polarity in the specifier. */
		pin = pin_of(base, node, has(fdt, node, "gpios") ? "gpios" : "gpio");
		pin.active_low = !has(fdt, node, "enable-active-high");
		if (pin.wired)
			part->supply[pin.line] = pin;
	}
}

static void describe_part(const struct base *base, int node, struct part *part)
{
	const void *fdt = base->fdt;
	const char *label = string_of(fdt, node, "label");
	struct chip *chip = &part->chip;

	snprintf(chip->state.label, sizeof(chip->state.label), "%s", label ?: "");
	if (!chip->model->sw_pins)
		return;

	chip->iset_ohms = fdt_cell(fdt, node, "issi,iset-ohms", 0, 0) ?: chip->iset_ohms;
	chip->limit_ua = fdt_cell(fdt, node, "led-max-microamp", 0, chip->limit_ua);
	chip->budget_ua = fdt_cell(fdt, node, "issi,supply-max-microamp", 0, 0);
	part->phandle = fdt_get_phandle(fdt, node);
	part->leader_phandle = fdt_cell(fdt, node, "issi,sync-source", 0, 0);

	/* Behind a test's own GPIO expander, the tree says where the wire really goes. */
	part->shutdown = pin_of(base, node, "emulator,powerdown-gpios");
	if (!part->shutdown.wired)
		part->shutdown = pin_of(base, node, "powerdown-gpios");
	/* The one family that has INTB also has IICRST. */
	if (chip->model->family->next_event) {
		part->intb = interrupt_of(base, node);
		part->intb_open = has(fdt, node, "emulator,open-intb");
		part->iicrst = pin_of(base, node, "reset-gpios");
	}
	describe_supply(base, node, "vcc-supply", part);
	describe_supply(base, node, "pvcc-supply", part);
	describe_supply(base, node, "vio-supply", part);
	describe_dots(fdt, node, chip);
}

static const struct model *model_of(const void *fdt, int node)
{
	const char *name = string_of(fdt, node, "emulator,model");
	const struct model *model = NULL;

	if (has(fdt, node, "emulator,absent"))
		return NULL;
	if (name)
		return model_find(name);
	if (!fdt_enabled(fdt, node))
		return NULL;

	for (int i = 0; !model && (name = fdt_stringlist_get(fdt, node, "compatible", i, NULL));
	     i++)
		if (strchr(name, ','))
			model = model_find(strchr(name, ',') + 1);
	return model;
}

/* EMU_ALL if the chip cannot be reached there */
static uint32_t name_of(const struct base *base, int node, const struct model *model)
{
	uint32_t reg = fdt_cell(base->fdt, node, "reg", 0, UINT32_MAX);
	int bus = fdt_parent_offset(base->fdt, node);

	if (has(base->fdt, bus, "emulator,parent"))
		bus = target_of(base->fdt, bus, "emulator,parent");
	if (bus < 0)
		return EMU_ALL;

	if (model->spi)
		return bus == base->spi && reg < CHIP_SELECTS ? EMU_SPI(reg) : EMU_ALL;
	for (uint32_t i = 0; i < I2C_BUSES; i++)
		if (bus == base->i2c[i] && reg <= 0x7f && EMU_I2C(i, reg) != BRIDGE)
			return EMU_I2C(i, reg);
	return EMU_ALL;
}

/* The chips come in the order of their names. Of two at one address, the first is fitted. */
struct part *describe_board(const void *fdt)
{
	const struct base base = {
		.fdt = fdt,
		.i2c = { labelled(fdt, "i2c0"), labelled(fdt, "i2c1"), labelled(fdt, "i2c2") },
		.spi = labelled(fdt, "spi0"),
		.gpio = labelled(fdt, "gpio"),
	};
	struct part *parts = NULL;

	for (int node = 0; node >= 0; node = fdt_next_node(fdt, node, NULL)) {
		const struct model *model = model_of(fdt, node);
		uint32_t name = model ? name_of(&base, node, model) : EMU_ALL;
		struct part **link = &parts, *part;

		while (*link && (*link)->chip.name < name)
			link = &(*link)->next;
		if (name == EMU_ALL || (*link && (*link)->chip.name == name))
			continue;

		part = calloc(1, sizeof(*part));
		if (!part)
			err(2, "calloc");
		chip_init(&part->chip, model, name);
		describe_part(&base, node, part);
		part->node = node;
		part->next = *link;
		*link = part;
	}
	return parts;
}
