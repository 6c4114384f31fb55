// SPDX-License-Identifier: GPL-2.0-only
/*
 * A description that cannot be right fails the probe, with one message and no
 * light. What merely has no effect gets one warning.
 */
#include "check.h"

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
	const char *text;	/* properties of the chip, or children */
	/* What the message must have: the node, the property, and perhaps a bound */
	const char *words[4];
};

#define MISTAKE(name, model, text, words...)	VARIANT(wrong, name, model, text, { words })

/* Pins that the chip lacks */
MISTAKE(sw_zero, IS31FL3733A, "led@0,1 { reg = <0 1>; };", "led@0,1", "reg", "12");
MISTAKE(cs_zero, IS31FL3733A, "led@1,0 { reg = <1 0>; };", "led@1,0", "reg", "16");
MISTAKE(sw_13, IS31FL3723, "led@d,1 { reg = <13 1>; };", "led@d,1", "reg", "12");
MISTAKE(cs_17, IS31FL3733A, "led@1,11 { reg = <1 17>; };", "led@1,11", "reg", "16");
MISTAKE(is31fl3737_cs_13, IS31FL3737, "led@1,d { reg = <1 13>; };", "led@1,d", "reg");
MISTAKE(is31fl3736_cs_9, IS31FL3736, "led@1,9 { reg = <1 9>; };", "led@1,9", "reg");
MISTAKE(is31fl3743_sw_12, IS31FL3743B, "led@c,1 { reg = <12 1>; };", "led@c,1", "reg");
MISTAKE(is31fl3730_c_23, IS31FL3730, "led@17,1 { reg = <23 1>; };", "led@17,1", "reg");
MISTAKE(sw_257, IS31FL3733A, "led@101,1 { reg = <257 1>; };", "led@101,1", "reg");
MISTAKE(grid_sw, IS31FL3733A, GRID("issi,sw-pins = <1 13>;"), "grid-0", "issi,sw-pins", "12");
MISTAKE(grid_cs, IS31FL3743B, GRID("issi,cs-pins = <19>;"), "grid-0", "issi,cs-pins", "18");
MISTAKE(grid_dot, IS31FL3733A, GRID("issi,width = <1>; issi,dots = <1 17>;"), "grid-0",
	"issi,dots");
MISTAKE(half_a_hole, IS31FL3733A, GRID("issi,width = <1>; issi,dots = <0 1>;"), "grid-0",
	"issi,dots");

/* The ninth C pin is the eighth R pin, even in the other matrix. */
MISTAKE(is31fl3730_no_mode_fits, IS31FL3730,
	"led@1,8 { reg = <1 8>; }; led@14,1 { reg = <20 1>; };", CHIP, "5x11");

/* Dots used twice */
MISTAKE(led_on_led, IS31FL3733A, LED("") MULTI(RED), "led@1,1", "reg");
MISTAKE(grid_on_led, IS31FL3733A, PIXEL("") LED(""), CHIP, "twice");
MISTAKE(grid_on_grid, IS31FL3733A,
	PIXEL("") "grid-1 { issi,width = <1>; issi,dots = <1 1>; };", "grid-", "issi,");
MISTAKE(picture_on_picture, IS31FL3733A,
	PIXEL("issi,display-only;")
	"grid-1 { issi,width = <1>; issi,dots = <1 1>; issi,display-only; };", "grid-", "issi,");
MISTAKE(pin_twice, IS31FL3733A, GRID("issi,sw-pins = <1>; issi,cs-pins = <2 2>;"), "grid-0",
	"-pins");
MISTAKE(dot_twice, IS31FL3733A, GRID("issi,width = <2>; issi,dots = <1 1 1 1>;"), "grid-0",
	"issi,dots");

/* Two LEDs with one name */
MISTAKE(same_label, IS31FL3733A, LED("label = \"x\";") "led@1,2 { reg = <1 2>; label = \"x\"; };",
	"led@1,", "label");
MISTAKE(same_function, IS31FL3733A, LED("function = \"x\";") "dimmer { function = \"x\"; };", CHIP,
	"function");
MISTAKE(same_pixel_names, IS31FL3733A, PIXEL("") "grid-1 { issi,width = <1>; issi,dots = <2 2>; };",
	"/grid-0", "/grid-1", "function-enumerator");

/* LED nodes */
MISTAKE(no_reg, IS31FL3733A, "led@1,1 { label = \"x\"; };", "led@1,1", "reg");
MISTAKE(short_reg, IS31FL3733A, "led@1,1 { reg = <1>; };", "led@1,1", "reg");
MISTAKE(long_reg, IS31FL3733A, "led@1,1 { reg = <1 1 1 2>; };", "led@1,1", "reg", "not 4");
MISTAKE(unknown_node, IS31FL3733A, "lamp { label = \"x\"; };", "lamp");
MISTAKE(unknown_color, IS31FL3733A, LED("color = <99>;"), "led@1,1", "color");
MISTAKE(label_not_text, IS31FL3733A, LED("label = [41 42];"), "led@1,1", "label");
MISTAKE(unknown_default_state, IS31FL3733A, LED("default-state = \"dim\";"), "led@1,1",
	"default-state", "is dim", "keep");
MISTAKE(max_brightness_0, IS31FL3733A, LED("max-brightness = <0>;"), "led@1,1", "max-brightness",
	"255");
MISTAKE(max_brightness_256, IS31FL3743B, LED("max-brightness = <256>;"), "led@1,1",
	"max-brightness", "255");
MISTAKE(is31fl3730_max_brightness_2, IS31FL3730, LED("max-brightness = <2>;"), "led@1,1",
	"max-brightness");
MISTAKE(no_colors, IS31FL3733A, MULTI(""), "multi-led-0");
MISTAKE(colorless_part, IS31FL3733A, MULTI(LED("")), "led@1,1", "color");

/* Grids */
MISTAKE(no_pins, IS31FL3733A, GRID("issi,sw-pins;"), "grid-0", "issi,sw-pins");
MISTAKE(no_width, IS31FL3733A, GRID("issi,dots = <1 1>;"), "grid-0", "issi,width");
MISTAKE(width_alone, IS31FL3733A, PIXEL("issi,width = <1>;"), "grid-0", "issi,width");
MISTAKE(width_1025, IS31FL3733A, GRID("issi,width = <1025>; issi,dots = <1 1>;"), "is 1025",
	"1 to 1024");
MISTAKE(width_0, IS31FL3733A, GRID("issi,width = <0>; issi,dots = <1 1>;"), "grid-0", "issi,width");
MISTAKE(ragged_rows, IS31FL3733A, GRID("issi,width = <2>; issi,dots = <1 1 1 2 1 3>;"), "grid-0",
	"issi,dots", "has 3 pairs,", "1 too few for whole rows of 2");
MISTAKE(one_pair_over, IS31FL3733A, GRID("issi,width = <3>; issi,dots = <1 1 1 2 1 3 1 4>;"),
	"grid-0", "issi,dots", "has 4 pairs,", "1 too many for whole rows of 3");
MISTAKE(half_a_dot, IS31FL3733A, GRID("issi,width = <1>; issi,dots = <1 1 2>;"), "grid-0",
	"issi,dots", "has 1 pair and a half");
MISTAKE(dots_and_pins, IS31FL3733A, PIXEL("issi,width = <1>; issi,dots = <1 1>;"), "grid-0",
	"issi,dots");
MISTAKE(part_of_a_pixel, IS31FL3733A, GRID("issi,sw-pins = <1 2 3 4>; issi,cs-pins = <1>;" RGB),
	"grid-0", "issi,sw-pins");
MISTAKE(intensities_too_few, IS31FL3733A,
	GRID("issi,sw-pins = <1 2 3>; issi,default-intensity = <1 2>;" RGB), "grid-0",
	"issi,default-intensity", "3");
MISTAKE(intensity_too_high, IS31FL3733A,
	GRID("issi,sw-pins = <1 2 3>; issi,default-intensity = <1 256 3>;" RGB), "grid-0",
	"issi,default-intensity", "green is 256");
MISTAKE(intensity_with_no_colors, IS31FL3733A, GRID("issi,default-intensity = <1>;"), "grid-0",
	"issi,default-intensity", "default-brightness");
MISTAKE(twins_with_two_intensities, IS31FL3733A,
	MULTI("led@1,1 { reg = <1 1>; color = <1>; default-intensity = <1>; };"
	"led@1,2 { reg = <1 2>; color = <1>; default-intensity = <2>; };"),
	"default-intensity", "other red dot");
MISTAKE(picture_only_on_a_chip, IS31FL3733A, "dimmer { issi,picture-only; };", "dimmer",
	"issi,picture-only");
MISTAKE(unknown_color_pins, IS31FL3733A,
	GRID("issi,sw-pins = <1 2 3>; issi,color-pins = \"row\";" RGB), "grid-0", "issi,color-pins",
	"is row", "cs");
MISTAKE(mixed_color_in_a_list, IS31FL3733A, PIXEL("issi,colors = <9>;"), "issi,colors", "has 9");
MISTAKE(short_position, IS31FL3733A, PIXEL("issi,position = <1>;"), "grid-0", "issi,position");
MISTAKE(unknown_grid_property, IS31FL3733A, PIXEL("issi,mirror;"), "grid-0", "issi,mirror");

/* The chip's values */
MISTAKE(unknown_property, IS31FL3733A, "issi,iset-ohm = <1>;", CHIP, "issi,iset-ohms?");
MISTAKE(no_resistance, IS31FL3733A, "issi,iset-ohms = <0>;", CHIP, "issi,iset-ohms");
MISTAKE(empty_value, IS31FL3743B, "issi,iset-ohms;", CHIP, "issi,iset-ohms");
MISTAKE(two_values, IS31FL3733A, "led-max-microamp = <9000 9000>;", CHIP, "led-max-microamp");
MISTAKE(limit_too_low, IS31FL3733A, "led-max-microamp = <164>;", CHIP, "led-max-microamp", "165");
MISTAKE(is31fl3743_limit_too_low, IS31FL3743B, "led-max-microamp = <133>;", CHIP,
	"led-max-microamp", "134");
MISTAKE(is31fl3730_limit_too_low, IS31FL3730, "led-max-microamp = <4999>;", CHIP,
	"led-max-microamp", "5000");
MISTAKE(value_not_in_the_table, IS31FL3733A, "issi,sw-pull-ohms = <500>;", CHIP,
	"issi,sw-pull-ohms", "32000");

/* Properties of another chip */
MISTAKE(is31fl3730_iset, IS31FL3730, "issi,iset-ohms = <20000>;", CHIP, "issi,iset-ohms");
MISTAKE(is31fl3733_audio, IS31FL3733, "issi,audio-input;", CHIP, "issi,audio-input");
MISTAKE(is31fl3743_reset, IS31FL3743B, "reset-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;", CHIP,
	"reset-gpios");
MISTAKE(is31fl3733_dot_limit, IS31FL3733, LED("led-max-microamp = <5000>;"), "led@1,1",
	"led-max-microamp");

TEST_F(wrong, is_refused)
{
	const struct chip *chip = chip_get(variant->model);
	bool is_node = strchr(variant->text, '{');

	/* Whichever end the driver starts from, it meets an LED that wants to light. */
	ASSERT_OK(board_load("%s", chip_node(chip, "%s%s%s%s", is_node ? "" : variant->text,
					     dot_node(8, 4, ON), is_node ? variant->text : "",
					     dot_node(8, 5, ON))));
	EXPECT_FALSE(chip_bound(chip));
	EXPECT_OK(klog_one_complaint_of(variant->words));
	EXPECT_STREQ("", chip_leds(chip));
	EXPECT_OK(chip_never_lit(chip, NULL));
}

#define PIN		" = <&gpio 4 GPIO_ACTIVE_LOW>;"
#define INTB		"interrupt-parent = <&gpio>; interrupts = <6 IRQ_TYPE_LEVEL_LOW>;"
#define TRIGGER(name)	"linux,default-trigger = \"" name "\";"
#define TILE(properties)	"tile: " PIXEL("issi,display-only;" properties)

/* The chip, its node's contents, a display's if there is one, and the warning or NULL */
static const struct {
	enum chip_model model;
	const char *chip, *display, *warning;
} idle[] = {
	{ IS31FL3733A, "sdb-gpios" PIN, NULL, "sdb-gpios: ignored; did you mean powerdown-gpios?" },
	{ IS31FL3731, "shutdown-gpios" PIN, NULL, "mean powerdown-gpios?" },
	{ IS31FL3743B, "enable-gpio" PIN, NULL, "mean powerdown-gpios?" },
	{ IS31FL3733A, "current-limit = <9>;", NULL, "mean led-max-microamp?" },
	{ IS31FL3733A, "led-max-microamps = <9>;", NULL, "mean led-max-microamp?" },
	{ IS31FL3733A, "LED_max_mircoamp = <9>;", NULL, "mean led-max-microamp?" },
	{ IS31FL3743B, "lumissil,iset-ohms = <9>;", NULL, "mean issi,iset-ohms?" },
	{ IS31FL3730, "iset-ohms = <9>;", NULL, "iset-ohms: ignored, as the driver has no such" },
	{ IS31FL3733A, "acme,shine;", NULL, "acme,shine: ignored" },
	{ IS31FL3733A, "spi-cpha;", NULL, "it is for a chip on SPI" },
	{ IS31FL3733A, ON, NULL, "for an LED or a multi-led or a grid" },
	{ IS31FL3741A, INTB, NULL, "interrupts: ignored" },
	{ IS31FL3745, "issi,thermal-rolloff-celsius = <90>;", NULL, "without issi,thermal" },
	{ IS31FL3745, "issi,spread-spectrum-cycle-us = <660>;", NULL, "without issi,spread" },
	{ IS31FL3733A, LED("colour = <1>;"), NULL, "led@1,1: colour: ignored; did you mean color" },
	{ IS31FL3733A, LED("default-trigger = \"x\";"), NULL, "mean linux,default-trigger?" },
	{ IS31FL3733A, LED("panic-indicator;"), NULL, "panic-indicator: ignored" },
	{ IS31FL3733A, LED("label = \"a\"; function = \"b\";"), NULL, "function: ignored" },
	{ IS31FL3733A, LED("function-enumerator = <1>;"), NULL, "without function" },
	{ IS31FL3733A, LED("led-pattern = <1 2>;"), NULL, "led-pattern: ignored" },
	{ IS31FL3733A, LED("part { };"), NULL, "led@1,1/part: node: ignored" },
	{ IS31FL3743B, LED(TRIGGER("abm1")), NULL, "abm1 needs a breath engine" },
	{ IS31FL3733A, LED(TRIGGER("abm2") "max-brightness = <9>;"), NULL, "of 255" },
	{ IS31FL3733A, LED(TRIGGER("heartbaet")), NULL, "mean heartbeat?" },
	{ IS31FL3733A, LED(TRIGGER("panic")), NULL, "panic shows nothing" },
	{ IS31FL3730, "issi,audio-input;" LED(TRIGGER("audio")), NULL, "only for the dimmer" },
	{ IS31FL3730, LED("") "dimmer {" TRIGGER("audio") "};", NULL, "with issi,audio-input" },
	{ IS31FL3733A, LED("") "dimmer {" TRIGGER("abm3") "};", NULL, "not for a dimmer" },
	{ IS31FL3733A, LED("") "dimmer { retain-state-shutdown; };", NULL, "dimmer: retain-state" },
	{ IS31FL3733A, MULTI("max-brigthness = <1>;" RED), NULL, "multi-led-0: max-brigthness" },
	{ IS31FL3733A, MULTI(LED("color = <1>; label = \"x\";")), NULL, "led@1,1: label: ignored" },
	{ IS31FL3733A, PIXEL("issi,color-pins = \"cs\";"), NULL, "without issi,colors" },
	{ IS31FL3733A, TILE(ON), NULL, "with issi,display-only" },
	{ IS31FL3733A, TILE(""), "rotate = <90>;", "panel: rotate: ignored; did you mean rot" },
	{ IS31FL3733A, TILE(""), "dimmer { lable = \"x\"; };", "dimmer: lable: ignored; did you" },
	{ IS31FL3733A, TILE(""), "dimmer {" TRIGGER("abm1") "};", "not for a dimmer" },

	{ IS31FL3743B, "spi-cs-setup-delay-ns = <9>; cdns,read-delay = <1>; bootph-all;" },
	{ IS31FL3733A, INTB "pinctrl-names = \"default\"; powerdown-gpio" PIN },
	{ IS31FL3733A, LED(TRIGGER("of-a-module") "trigger-sources = <&gpio 1 0>;") },
	{ IS31FL3733A, LED("status = \"disabled\"; colour = <1>;") },
	{ IS31FL3733A, TILE("color = <1>; max-brightness = <9>;"), "x { status = \"fail\"; };" },
};

BOARD_FIXTURE(no_effect);

TEST_F(no_effect, binds_with_one_warning)
{
	for (size_t n = 0; n < ARRAY_SIZE(idle); n++) {
		const struct chip *chip = chip_get(idle[n].model);
		/* A chip with no children would take its time over a whole grid of LEDs. */
		const char *child = strchr(idle[n].chip, '{') ? "" : LED("");

		ASSERT_OK(board_load("%s%s", chip_node(chip, "%s%s", idle[n].chip, child),
				     idle[n].display ? display_node("panel", "&tile",
								    idle[n].display) : ""));
		EXPECT_TRUE(chip_bound(chip)) TH_LOG("%s", idle[n].chip);
		if (idle[n].display)
			EXPECT_TRUE(EVENTUALLY(fb_exists("panel")));
		if (idle[n].warning)
			EXPECT_OK(klog_one_complaint(idle[n].warning));
		EXPECT_STREQ("", klog_take());
	}
}

/* The chip waits for a leader that is not there at first, and the display for the chip. */
TEST_F(no_effect, is_not_repeated_by_a_deferred_probe)
{
	const struct chip *leader = chip_get(IS31FL3733A), *chip = chip_sibling(leader, 1);

	ASSERT_OK(board_wire("%s%s%s", chip_node(leader, "lamp-test;" LED("")),
			     chip_node(chip, "issi,sync-source = <&%s>; shine;" TILE(""),
				       chip_label(leader)),
			     display_node("panel", "&tile", "glow;")));
	ASSERT_OK(emu_do(EMU_FAIL, leader->id, EMU_LOST, 0, EMU_FOREVER) ?: board_apply());
	klog_allow("does not answer");
	/* It may be why the chip does not answer. */
	EXPECT_EQ(1, count_lines(klog_take_matching("lamp-test: ignored")));
	EXPECT_STREQ("", klog_take_matching("ignored"));

	emu_heal();
	ASSERT_OK(chip_bind(leader));
	ASSERT_TRUE(EVENTUALLY(fb_exists("panel")));
	EXPECT_EQ(1, count_lines(klog_take_matching("shine: ignored")));
	EXPECT_EQ(1, count_lines(klog_take_matching("glow: ignored")));
	klog_allow("lamp-test");
}
