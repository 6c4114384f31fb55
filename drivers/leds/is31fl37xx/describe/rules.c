// SPDX-License-Identifier: GPL-2.0-only
/* Every property that has an effect, and on which nodes. A new one needs a row here. */

#include <linux/minmax.h>
#include <linux/string.h>

#include "describe/describe.h"

/* No family has this, so it marks what a node may never have. */
#define IS31_NEVER		BIT(31)
/* No property of ours is longer. */
#define IS31_MAX_PROPERTY	31

#define IS31_ON_DEVICE		(IS31_ON_CHIP | IS31_ON_DISPLAY)
#define IS31_ON_LIGHT		(IS31_ON_LED | IS31_ON_MULTI | IS31_ON_GRID)
#define IS31_ON_CLASS		(IS31_ON_LIGHT | IS31_ON_DIMMER | IS31_ON_FILL)
#define IS31_ON_ANY		(IS31_ON_DEVICE | IS31_ON_CLASS | IS31_ON_COLOR)

/* Which chips have an option is for their tables to say. */
static const struct is31_rule is31_rules[] = {
	{ "label", IS31_ON_DEVICE },
	{ "#cooling-cells", IS31_ON_CHIP },
	{ "vcc-supply", IS31_ON_CHIP },
	{ "pvcc-supply", IS31_ON_CHIP, IS31_HAS_PVCC },
	{ "vio-supply", IS31_ON_CHIP, IS31_HAS_VIO },
	{ "powerdown-gpios", IS31_ON_CHIP },
	{ "powerdown-gpio", IS31_ON_CHIP, .unless = "powerdown-gpios" },
	{ "reset-gpios", IS31_ON_CHIP, IS31_HAS_IICRST },
	{ "reset-gpio", IS31_ON_CHIP, .unless = "reset-gpios" },
	{ "interrupts", IS31_ON_CHIP, IS31_HAS_INTB, .unless = "interrupts-extended" },
	{ "interrupts-extended", IS31_ON_CHIP, IS31_HAS_INTB },
	{ "led-max-microamp", IS31_ON_CHIP },
	{ "issi,audio-input", IS31_ON_CHIP, IS31_HAS_AUDIO },
	{ "issi,cs-pull-always", IS31_ON_CHIP },
	{ "issi,cs-pull-ohms", IS31_ON_CHIP },
	{ "issi,iset-ohms", IS31_ON_CHIP, IS31_HAS_ISET },
	{ "issi,phase-delay", IS31_ON_CHIP, IS31_HAS_PHASE_DELAY },
	{ "issi,pwm-frequency-hz", IS31_ON_CHIP },
	{ "issi,scan-rows", IS31_ON_CHIP, IS31_HAS_SCAN_ROWS },
	{ "issi,spread-spectrum-cycle-us", IS31_ON_CHIP, .with = "issi,spread-spectrum-percent" },
	{ "issi,spread-spectrum-percent", IS31_ON_CHIP },
	{ "issi,supply-max-microamp", IS31_ON_CHIP },
	{ "issi,sw-pull-always", IS31_ON_CHIP },
	{ "issi,sw-pull-ohms", IS31_ON_CHIP },
	{ "issi,sync-source", IS31_ON_CHIP, IS31_HAS_SYNC },
	{ "issi,thermal-rolloff-celsius", IS31_ON_CHIP, .with = "issi,thermal-rolloff-percent" },
	{ "issi,thermal-rolloff-percent", IS31_ON_CHIP },

	{ "reg", IS31_ON_DEVICE | IS31_ON_LED | IS31_ON_COLOR },
	{ "color", IS31_ON_LIGHT | IS31_ON_COLOR },
	{ "color", IS31_ON_DIMMER | IS31_ON_FILL, .with = "function" },
	{ "led-max-microamp", IS31_ON_LIGHT | IS31_ON_COLOR, IS31_HAS_SCALING },
	{ "led-max-microamp", IS31_ON_DIMMER, IS31_NEVER },
	{ "max-brightness", IS31_ON_CLASS },
	{ "label", IS31_ON_CLASS, .needs_led = true },
	{ "function", IS31_ON_GRID, .needs_led = true },
	{ "function", IS31_ON_CLASS, .unless = "label" },
	{ "function-enumerator", IS31_ON_CLASS, .with = "function", .needs_led = true },
	{ "default-state", IS31_ON_CLASS, .needs_led = true },
	{ "default-brightness", IS31_ON_CLASS, .needs_led = true },
	{ "default-intensity", IS31_ON_COLOR },
	{ "issi,default-intensity", IS31_ON_GRID | IS31_ON_FILL, .needs_led = true },
	{ "issi,picture-only", IS31_ON_PANEL_DIMMER },
	{ "linux,default-trigger", IS31_ON_CLASS, .needs_led = true },
	{ "led-pattern", IS31_ON_CLASS, .needs_led = true },
	{ "trigger-sources", IS31_ON_CLASS, .needs_led = true },
	{ "retain-state-shutdown", IS31_ON_LIGHT | IS31_ON_FILL, .needs_led = true },
	{ "retain-state-suspended", IS31_ON_LIGHT | IS31_ON_FILL, .needs_led = true },

	{ "issi,color-max-microamp", IS31_ON_GRID, IS31_HAS_SCALING },
	{ "issi,color-pins", IS31_ON_GRID, .with = "issi,colors" },
	{ "issi,colors", IS31_ON_GRID },
	{ "issi,cs-pins", IS31_ON_GRID },
	{ "issi,display-only", IS31_ON_GRID },
	{ "issi,dots", IS31_ON_GRID },
	{ "issi,position", IS31_ON_GRID },
	{ "issi,sw-pins", IS31_ON_GRID },
	{ "issi,transpose", IS31_ON_GRID },
	{ "issi,width", IS31_ON_GRID },

	{ "rotation", IS31_ON_DISPLAY },
	{ "issi,char-width", IS31_ON_DISPLAY },
	{ "issi,default-message", IS31_ON_DISPLAY },
	{ "issi,point-leds", IS31_ON_DISPLAY },
	{ "issi,tiles", IS31_ON_DISPLAY },

	/* The rest are read by the kernel's core, a bus, or a boot loader. */
	{ "name", IS31_ON_ANY },
	{ "phandle", IS31_ON_ANY },
	{ "linux,phandle", IS31_ON_ANY },
	{ "status", IS31_ON_ANY },
	{ "secure-status", IS31_ON_ANY },
	{ "bootph-*", IS31_ON_ANY },
	{ "u-boot,*", IS31_ON_ANY },
	{ "#address-cells", IS31_ON_CHIP | IS31_ON_MULTI },
	{ "#size-cells", IS31_ON_CHIP | IS31_ON_MULTI },
	{ "compatible", IS31_ON_DEVICE },
	{ "assigned-clock*", IS31_ON_DEVICE },
	{ "pinctrl-*", IS31_ON_DEVICE },
	{ "post-init-providers", IS31_ON_DEVICE },
	{ "power-domains", IS31_ON_DEVICE },
	{ "power-domain-names", IS31_ON_DEVICE },
	{ "interrupt-names", IS31_ON_CHIP },
	{ "interrupt-parent", IS31_ON_CHIP, .with = "interrupts" },
	{ "wakeup-source", IS31_ON_I2C },
	{ "rx-sample-delay-ns", IS31_ON_SPI },
	{ "spi-3wire", IS31_ON_SPI },
	{ "spi-cpha", IS31_ON_SPI },
	{ "spi-cpol", IS31_ON_SPI },
	{ "spi-cs-*", IS31_ON_SPI },
	{ "spi-lsb-first", IS31_ON_SPI },
	{ "spi-max-frequency", IS31_ON_SPI },
	{ "spi-rx-*", IS31_ON_SPI },
	{ "spi-tx-*", IS31_ON_SPI },
	{ }
};

/* What other bindings and systems call the same thing, and then our name */
static const char * const is31_aliases[][2] = {
	{ "sdb-gpios", "powerdown-gpios" },
	{ "shutdown-gpios", "powerdown-gpios" },
	{ "enable-gpios", "powerdown-gpios" },
	{ "en-gpios", "powerdown-gpios" },
	{ "iicrst-gpios", "reset-gpios" },
	{ "int-gpios", "interrupts" },
	{ "intb-gpios", "interrupts" },
	{ "irq-gpios", "interrupts" },
	{ "avcc-supply", "vcc-supply" },
	{ "dvcc-supply", "vcc-supply" },
	{ "vdd-supply", "vcc-supply" },
	{ "vin-supply", "vcc-supply" },
	{ "power-supply", "vcc-supply" },
	{ "vled-supply", "pvcc-supply" },
	{ "vddio-supply", "vio-supply" },
	{ "current-limit", "led-max-microamp" },
	{ "current-limit-microamp", "led-max-microamp" },
	{ "max-current", "led-max-microamp" },
	{ "max-microamp", "led-max-microamp" },
	{ "led-max-milliamp", "led-max-microamp" },
	{ "rext-ohms", "issi,iset-ohms" },
	{ "pwm-frequency", "issi,pwm-frequency-hz" },
	{ "sync-mode", "issi,sync-source" },
	{ "led-sources", "reg" },
	{ "trigger", "linux,default-trigger" },
	{ "rotate", "rotation" },
};

/* The row for @name on any of the IS31_ON_* in @kinds, or NULL */
const struct is31_rule *is31_find_rule(const char *name, unsigned int kinds)
{
	const struct is31_rule *rule;

	for (rule = is31_rules; rule->name; rule++) {
		size_t len = strcspn(rule->name, "*");

		if (rule->kinds & kinds && !strncmp(rule->name, name, len) &&
		    (rule->name[len] || !name[len]))
			return rule;
	}

	return NULL;
}

static bool is31_chip_supports(const struct is31_board *board, const struct is31_rule *rule)
{
	return rule && (!rule->needs || is31_has(&board->config, rule->needs));
}

/* The same letter, but for its case, or for _ in place of - */
static bool is31_same_letter(char typed, char right)
{
	if (typed >= 'A' && typed <= 'Z')
		typed += 'a' - 'A';

	return typed == right || (typed == '_' && right == '-');
}

/* How many letters are missing, extra, wrong, or swapped with the next one */
unsigned int is31_count_typos(const char *typed, const char *right)
{
	size_t i, j, len = strlen(typed), right_len = strlen(right);
	u8 rows[3][IS31_MAX_PROPERTY + 1];

	if (right_len > IS31_MAX_PROPERTY || len > 2 * IS31_MAX_PROPERTY)
		return U8_MAX;

	for (i = 0; i <= len; i++) {
		u8 *row = rows[i % 3], *last = rows[(i + 2) % 3], *before = rows[(i + 1) % 3];

		for (j = 0; j <= right_len; j++) {
			if (!i || !j) {
				row[j] = i + j;
				continue;
			}

			row[j] = min(last[j], row[j - 1]) + 1;
			row[j] = min_t(u8, row[j],
				       last[j - 1] + !is31_same_letter(typed[i - 1], right[j - 1]));
			if (i > 1 && j > 1 && is31_same_letter(typed[i - 1], right[j - 2]) &&
			    is31_same_letter(typed[i - 2], right[j - 1]))
				row[j] = min_t(u8, row[j], before[j - 2] + 1);
		}
	}

	return rows[len % 3][right_len];
}

static const char *is31_no_vendor(const char *name)
{
	const char *comma = strchr(name, ',');

	return comma ? comma + 1 : name;
}

/* Whether @name is a slip for @right, and a smaller one than *@least, which it then becomes */
static bool is31_is_nearer(const char *name, const char *right, unsigned int *least)
{
	unsigned int typos = min(is31_count_typos(name, right),
				 is31_count_typos(is31_no_vendor(name), is31_no_vendor(right)));

	/* Two letters make another word of a short one. */
	if (typos >= *least || typos > (strlen(is31_no_vendor(right)) > 10 ? 2 : 1))
		return false;

	*least = typos;

	return true;
}

/* What this node may have, and was probably meant by @name; or NULL */
const char *is31_suggest(const struct is31_board *board, const char *name, unsigned int kind)
{
	const struct is31_rule *rule, *best = NULL;
	unsigned int i, least = UINT_MAX;

	for (rule = is31_rules; rule->name; rule++)
		if (rule->kinds & kind && !strchr(rule->name, '*') &&
		    is31_is_nearer(name, rule->name, &least))
			best = rule;

	for (i = 0; i < ARRAY_SIZE(is31_aliases); i++)
		if (is31_is_nearer(name, is31_aliases[i][0], &least))
			best = is31_find_rule(is31_aliases[i][1], kind);

	return is31_chip_supports(board, best) ? best->name : NULL;
}

/* Refuse what this node cannot have. Other people's names are left to is31_report_unused(). */
int is31_check_rules(const struct is31_board *board, const struct fwnode_handle *np,
		     unsigned int kind)
{
	const struct is31_rule *rule;
	const char *name, *meant;
	unsigned int n;

	for (n = 0; (name = is31fl37xx_node_property(np, n)); n++) {
		rule = is31_find_rule(name, kind);
		if (rule && !is31_chip_supports(board, rule))
			return is31_refuse(board, np, name, "not allowed here on the %s",
					   board->part_name);
		if (rule || !strstarts(name, "issi,"))
			continue;

		meant = is31_suggest(board, name, kind);
		if (meant)
			return is31_refuse(board, np, name,
					   "not a property of this kind of node; did you mean %s?",
					   meant);

		return is31_refuse(board, np, name, "not a property of this kind of node");
	}

	return 0;
}
