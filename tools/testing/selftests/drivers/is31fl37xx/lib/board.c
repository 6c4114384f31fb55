// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "emu.h"
#include "klog.h"
#include "sysfs.h"
#include "system.h"
#include "upkeep.h"

#define PRELUDE						\
	"/dts-v1/;\n/plugin/;\n"			\
	"#include <dt-bindings/gpio/gpio.h>\n"		\
	"#include <dt-bindings/interrupt-controller/irq.h>\n"	\
	"#include <dt-bindings/leds/common.h>\n"

unsigned int board_answers;

static void *overlay;
static size_t overlay_size;

char *chip_label(const struct chip *chip)
{
	char *label = str("chip_%s", chip->device);

	*strpbrk(label, "-.") = '_';
	return label;
}

char *chip_node(const struct chip *chip, const char *fmt, ...)
{
	return str("&%s {\n#address-cells = <1>; #size-cells = <0>;\n"
		   "%s: led-controller@%x {\n"
		   "compatible = \"issi,%s\"; reg = <%#x>; %s\n"
		   "#address-cells = <2>; #size-cells = <0>;\n%s\n};\n};\n",
		   chip->bus, chip_label(chip), chip->address, chip->name, chip->address,
		   chip_is(chip, CHIPS_SPI) ? "spi-max-frequency = <1800000>;" : "", FORMATTED());
}

char *dot_node(unsigned int sw, unsigned int cs, const char *properties)
{
	return str("led@%x,%x { reg = <%u %u>; %s };\n", sw, cs, sw, cs, properties);
}

char *multi_node(unsigned int n, const char *fmt, ...)
{
	return str("multi-led-%u {\n#address-cells = <2>; #size-cells = <0>;\n%s};\n", n,
		   FORMATTED());
}

char *rgb_node(unsigned int n, unsigned int sw, unsigned int cs, const char *properties)
{
	return multi_node(n, "color = <LED_COLOR_ID_RGB>; %s\n%s%s%s", properties,
			  dot_node(sw, cs, "color = <LED_COLOR_ID_RED>;"),
			  dot_node(sw + 1, cs, "color = <LED_COLOR_ID_GREEN>;"),
			  dot_node(sw + 2, cs, "color = <LED_COLOR_ID_BLUE>;"));
}

static char *first_pins(unsigned int count)
{
	char *list = NULL;

	for (unsigned int pin = 1; pin <= count; pin++)
		append(&list, " %u", pin);
	return list;
}

char *grid_node(unsigned int width, unsigned int height, const char *properties)
{
	return str("grid-0 { issi,cs-pins = <%s>; issi,sw-pins = <%s>; %s };\n",
		   first_pins(width), first_pins(height), properties);
}

char *regulator_node(const char *label, unsigned int line)
{
	return str("&{/} { %s: regulator-%s {\n"
		   "compatible = \"regulator-fixed\"; regulator-name = \"%s\";\n"
		   "gpio = <&gpio %u GPIO_ACTIVE_HIGH>; enable-active-high;\n}; };\n",
		   label, label, label, line);
}

static int report(int ret, const char *what)
{
	if (ret)
		note("cannot %s: %s", what, strerror(-ret));
	return ret;
}

/*
 * The kernel never frees the symbols that an overlay adds, and warns of each.
 * Nothing here needs them, and it passes over a node of another name.
 */
static void hide_symbols(void)
{
	static const char node[] = "\0\0\0\1__symbols__";
	char *found = memmem(overlay, overlay_size, node, sizeof(node));

	if (found)
		found[4] = 'x';
}

static int wire(const char *source)
{
	struct emu_request request = {
		.op = EMU_BOARD,
		.arg = { random_below(UINT32_MAX) },
		.len = strlen(source),
	};
	int ret;

	ret = board_remove();
	if (ret)
		return ret;

	free(overlay);
	ret = emu_call(request, source, &overlay, &overlay_size);
	if (ret) {
		note("%s", (char *)overlay);
		overlay_size = 0;
		return report(ret, "set up the chips");
	}
	hide_symbols();
	ret = emu_do(EMU_SET_ANSWERS, EMU_ALL, board_answers);
	emu_mark();
	return ret;
}

int board_wire(const char *fmt, ...)
{
	return wire(str(PRELUDE "%s\n", FORMATTED()));
}

int board_load_file(const char *name)
{
	char *path = str("%s/%s", boards_directory, name);

	if (!file_exists(path))
		return report(-ENOENT, str("read %s", path));
	return wire(str("%s\n", file_read(path))) ?: board_apply();
}

int driver_load(void)
{
	return report(module_load("leds-is31fl37xx-i2c") ?: module_load("leds-is31fl37xx-spi"),
		      "load the driver");
}

int driver_unload(void)
{
	static const char *const modules[] = {
		"is31fl37xx-display", "leds-is31fl37xx-i2c", "leds-is31fl37xx-spi",
		"leds-is31fl37xx", NULL
	};
	int ret = 0;

	for (const char *const *name = modules; *name && !ret; name++)
		if (module_loaded(*name))
			ret = report(module_unload(*name), str("unload %s", *name));
	return ret;
}

int board_apply_bare(void)
{
	return report(file_write_bytes(TEST_DEBUGFS "apply", overlay, overlay_size),
		      "apply the overlay");
}

int board_apply(void)
{
	static const char display[] = "issi,led-matrix-display";
	int ret = driver_load();

	if (!ret && memmem(overlay, overlay_size, display, sizeof(display)))
		ret = report(module_load("is31fl37xx-display"), "load the display driver");
	if (ret)
		return ret;

	upkeep_watch();
	return board_apply_bare();
}

int board_load(const char *fmt, ...)
{
	return board_wire("%s", FORMATTED()) ?: board_apply();
}

int board_load_chip(const struct chip *chip, const char *fmt, ...)
{
	int ret = board_load("%s", chip_node(chip, "%s", FORMATTED()));

	if (ret || chip_bound(chip))
		return ret;
	note("%s did not probe:\n%s", chip->device, klog_take());
	return -ENODEV;
}

int board_remove(void)
{
	delete_new_devices();
	return report(file_write(TEST_DEBUGFS "remove", "1"), "remove the overlay");
}

static int clear_away(void)
{
	emu_heal();
	return board_remove();
}

int board_begin(void)
{
	int ret = clear_away();
	char *breaches = emu_take_breaches();

	if (*breaches)
		note("left by an earlier test:\n%s", breaches);
	klog_begin();
	return ret;
}

int board_end(void)
{
	int ret = clear_away();
	char *breaches = emu_take_breaches();

	if (*breaches) {
		note("datasheet breaches:\n%s", breaches);
		ret = -EPROTO;
	}
	return klog_clean() ? ret : -EIO;
}
