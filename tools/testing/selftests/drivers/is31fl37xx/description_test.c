// SPDX-License-Identifier: GPL-2.0-only
/* A description that cannot be right fails the probe, with one message and no light. */
#include "lib/harness.h"

#define CHIP	"led-controller@"
#define CELLS	"#address-cells = <2>; #size-cells = <0>;"
#define RGB	"issi,colors = <1 2 3>;"
#define RED	"led@1,1 { reg = <1 1>; color = <LED_COLOR_ID_RED>; };"

#define LED(properties)		"led@1,1 { reg = <1 1>;" properties "};"
#define GRID(properties)	"grid-0 {" properties "};"
#define PIXEL(properties)	GRID("issi,sw-pins = <1>; issi,cs-pins = <1>;" properties)
#define MULTI(children)		\
	"multi-led-0 {" CELLS "label = \"m\"; color = <LED_COLOR_ID_MULTI>;" children "};"

BOARD_FIXTURE(wrong);

FIXTURE_VARIANT(wrong) {
	enum chip_model model;
	const char *properties, *children;
	/* What the message must have: the node, the property, and perhaps a bound */
	const char *words[4];
};

#define WRONG(name)	FIXTURE_VARIANT_ADD(wrong, name)

/* Pins that the chip lacks */
WRONG(sw_zero) { IS31FL3733A, "", "led@0,1 { reg = <0 1>; };", { "led@0,1", "reg", "12" } };
WRONG(cs_zero) { IS31FL3733A, "", "led@1,0 { reg = <1 0>; };", { "led@1,0", "reg", "16" } };
WRONG(sw_13) { IS31FL3723, "", "led@d,1 { reg = <13 1>; };", { "led@d,1", "reg", "12" } };
WRONG(cs_17) { IS31FL3733A, "", "led@1,11 { reg = <1 17>; };", { "led@1,11", "reg", "16" } };
WRONG(is31fl3737_cs_13) { IS31FL3737, "", "led@1,d { reg = <1 13>; };", { "led@1,d", "reg" } };
WRONG(is31fl3736_cs_9) { IS31FL3736, "", "led@1,9 { reg = <1 9>; };", { "led@1,9", "reg" } };
WRONG(is31fl3743_sw_12) { IS31FL3743B, "", "led@c,1 { reg = <12 1>; };", { "led@c,1", "reg" } };
WRONG(is31fl3730_c_23) { IS31FL3730, "", "led@17,1 { reg = <23 1>; };", { "led@17,1", "reg" } };
WRONG(sw_257) { IS31FL3733A, "", "led@101,1 { reg = <257 1>; };", { "led@101,1", "reg" } };

WRONG(grid_sw) {
	IS31FL3733A, "", GRID("issi,sw-pins = <1 13>;"), { "grid-0", "issi,sw-pins", "12" },
};

WRONG(grid_cs) {
	IS31FL3743B, "", GRID("issi,cs-pins = <19>;"), { "grid-0", "issi,cs-pins", "18" },
};

WRONG(grid_dot) {
	IS31FL3733A, "", GRID("issi,width = <1>; issi,dots = <1 17>;"), { "grid-0", "issi,dots" },
};

WRONG(half_a_hole) {
	IS31FL3733A, "", GRID("issi,width = <1>; issi,dots = <0 1>;"), { "grid-0", "issi,dots" },
};

/* The ninth C pin is the eighth R pin, even in the other matrix. */
WRONG(is31fl3730_no_mode_fits) {
	IS31FL3730, "", "led@1,8 { reg = <1 8>; }; led@14,1 { reg = <20 1>; };", { CHIP, "5x11" },
};

/* Dots used twice */
WRONG(led_on_led) { IS31FL3733A, "", LED("") MULTI(RED), { "led@1,1", "reg" } };
WRONG(grid_on_led) { IS31FL3733A, "", PIXEL("") LED(""), { CHIP, "twice" } };

WRONG(grid_on_grid) {
	IS31FL3733A, "",
	PIXEL("issi,display-only;") "grid-1 { issi,width = <1>; issi,dots = <1 1>; };",
	{ "grid-", "issi," },
};

WRONG(pin_twice) {
	IS31FL3733A, "", GRID("issi,sw-pins = <1>; issi,cs-pins = <2 2>;"), { "grid-0", "-pins" },
};

WRONG(dot_twice) {
	IS31FL3733A, "", GRID("issi,width = <2>; issi,dots = <1 1 1 1>;"),
	{ "grid-0", "issi,dots" },
};

/* Two LEDs with one name */
WRONG(same_label) {
	IS31FL3733A, "", LED("label = \"x\";") "led@1,2 { reg = <1 2>; label = \"x\"; };",
	{ "led@1,", "label" },
};

WRONG(same_function) {
	IS31FL3733A, "", LED("function = \"x\";") "dimmer { function = \"x\"; };",
	{ CHIP, "function" },
};

WRONG(same_pixel_names) {
	IS31FL3733A, "", PIXEL("") "grid-1 { issi,width = <1>; issi,dots = <2 2>; };",
	{ "grid-", "label" },
};

/* LED nodes */
WRONG(no_reg) { IS31FL3733A, "", "led@1,1 { label = \"x\"; };", { "led@1,1", "reg" } };
WRONG(short_reg) { IS31FL3733A, "", "led@1,1 { reg = <1>; };", { "led@1,1", "reg" } };
WRONG(long_reg) { IS31FL3733A, "", "led@1,1 { reg = <1 1 1 2>; };", { "led@1,1", "reg" } };
WRONG(unknown_node) { IS31FL3733A, "", "lamp { label = \"x\"; };", { "lamp" } };
WRONG(unknown_color) { IS31FL3733A, "", LED("color = <99>;"), { "led@1,1", "color" } };
WRONG(label_not_text) { IS31FL3733A, "", LED("label = [41 42];"), { "led@1,1", "label" } };

WRONG(unknown_default_state) {
	IS31FL3733A, "", LED("default-state = \"dim\";"), { "led@1,1", "default-state", "keep" },
};

WRONG(max_brightness_0) {
	IS31FL3733A, "", LED("max-brightness = <0>;"), { "led@1,1", "max-brightness", "255" },
};

WRONG(max_brightness_256) {
	IS31FL3743B, "", LED("max-brightness = <256>;"), { "led@1,1", "max-brightness", "255" },
};

WRONG(is31fl3730_max_brightness_2) {
	IS31FL3730, "", LED("max-brightness = <2>;"), { "led@1,1", "max-brightness" },
};

WRONG(no_colors) { IS31FL3733A, "", MULTI(""), { "multi-led-0" } };
WRONG(colorless_part) { IS31FL3733A, "", MULTI(LED("")), { "led@1,1", "color" } };

WRONG(color_twice) {
	IS31FL3733A, "", MULTI(RED "led@1,2 { reg = <1 2>; color = <LED_COLOR_ID_RED>; };"),
	{ "multi-led-0", "color" },
};

/* Grids */
WRONG(no_pins) { IS31FL3733A, "", GRID("issi,sw-pins;"), { "grid-0", "issi,sw-pins" } };
WRONG(no_width) { IS31FL3733A, "", GRID("issi,dots = <1 1>;"), { "grid-0", "issi,width" } };
WRONG(width_alone) { IS31FL3733A, "", PIXEL("issi,width = <1>;"), { "grid-0", "issi,width" } };

WRONG(width_1025) {
	IS31FL3733A, "", GRID("issi,width = <1025>; issi,dots = <1 1>;"),
	{ "is 1025", "1 to 1024" },
};

WRONG(width_0) {
	IS31FL3733A, "", GRID("issi,width = <0>; issi,dots = <1 1>;"), { "grid-0", "issi,width" },
};

WRONG(ragged_rows) {
	IS31FL3733A, "", GRID("issi,width = <2>; issi,dots = <1 1 1 2 1 3>;"),
	{ "grid-0", "issi,dots" },
};

WRONG(half_a_dot) {
	IS31FL3733A, "", GRID("issi,width = <1>; issi,dots = <1 1 2>;"), { "grid-0", "issi,dots" },
};

WRONG(dots_and_pins) {
	IS31FL3733A, "", PIXEL("issi,width = <1>; issi,dots = <1 1>;"), { "grid-0", "issi,dots" },
};

WRONG(part_of_a_pixel) {
	IS31FL3733A, "", GRID("issi,sw-pins = <1 2 3 4>; issi,cs-pins = <1>;" RGB),
	{ "grid-0", "issi,sw-pins" },
};

WRONG(grid_color_twice) {
	IS31FL3733A, "", GRID("issi,sw-pins = <1 2>; issi,colors = <1 1>;"),
	{ "grid-0", "issi,colors" },
};

WRONG(unknown_color_pins) {
	IS31FL3733A, "", GRID("issi,sw-pins = <1 2 3>; issi,color-pins = \"row\";" RGB),
	{ "grid-0", "issi,color-pins", "cs" },
};

WRONG(short_position) {
	IS31FL3733A, "", PIXEL("issi,position = <1>;"), { "grid-0", "issi,position" },
};

WRONG(unknown_grid_property) {
	IS31FL3733A, "", PIXEL("issi,mirror;"), { "grid-0", "issi,mirror" },
};

/* The chip's values */
WRONG(unknown_property) { IS31FL3733A, "issi,iset-ohm = <1>;", "", { CHIP, "issi,iset-ohm" } };
WRONG(no_resistance) { IS31FL3733A, "issi,iset-ohms = <0>;", "", { CHIP, "issi,iset-ohms" } };
WRONG(empty_value) { IS31FL3743B, "issi,iset-ohms;", "", { CHIP, "issi,iset-ohms" } };

WRONG(two_values) {
	IS31FL3733A, "led-max-microamp = <9000 9000>;", "", { CHIP, "led-max-microamp" },
};

WRONG(limit_too_low) {
	IS31FL3733A, "led-max-microamp = <164>;", "", { CHIP, "led-max-microamp", "165" },
};

WRONG(is31fl3743_limit_too_low) {
	IS31FL3743B, "led-max-microamp = <133>;", "", { CHIP, "led-max-microamp", "134" },
};

WRONG(is31fl3730_limit_too_low) {
	IS31FL3730, "led-max-microamp = <4999>;", "", { CHIP, "led-max-microamp", "5000" },
};

WRONG(value_not_in_the_table) {
	IS31FL3733A, "issi,sw-pull-ohms = <500>;", "", { CHIP, "issi,sw-pull-ohms", "32000" },
};

/* Properties of another chip */
WRONG(is31fl3730_iset) { IS31FL3730, "issi,iset-ohms = <20000>;", "", { CHIP, "issi,iset-ohms" } };
WRONG(is31fl3733_audio) { IS31FL3733, "issi,audio-input;", "", { CHIP, "issi,audio-input" } };

WRONG(is31fl3743_reset) {
	IS31FL3743B, "reset-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;", "", { CHIP, "reset-gpios" },
};

WRONG(is31fl3733_dot_limit) {
	IS31FL3733, "", LED("led-max-microamp = <5000>;"), { "led@1,1", "led-max-microamp" },
};

TEST_F(wrong, is_refused)
{
	const struct chip *chip = chip_get(variant->model);
	/* Whichever end the driver starts from, it meets an LED that wants to light. */
	const char *eager = "default-state = \"on\";";

	ASSERT_OK(board_load("%s", chip_node(chip, "%s%s%s%s", variant->properties,
					     dot_node(8, 4, eager), variant->children,
					     dot_node(8, 5, eager))));
	EXPECT_FALSE(chip_bound(chip));
	EXPECT_OK(klog_one_complaint_of(variant->words));
	EXPECT_STREQ("", chip_leds(chip));
	EXPECT_OK(chip_never_lit(chip, NULL));
}

BOARD_TEST_MAIN
