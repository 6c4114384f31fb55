// SPDX-License-Identifier: GPL-2.0-only
/* The text console, between two displays and a real screen, which is the kernel's vfb. */
#include <fcntl.h>
#include <linux/fb.h>
#include <spawn.h>
#include <sys/ioctl.h>

#include "lib/harness.h"
#include "lib/tiles.h"

#define CHIP		chip_get(IS31FL3733A)
/* A tiny screen, as drawing is slow under emulation. */
#define VFB_OPTIONS	"vfb_enable=1 mode_option=64x48M videomemorysize=4096"
#define NONE		(-1)
#define MAX_STATES	512

/* Each of the first three registers that framebuffer, or removes it if it is there. */
enum move { SMALL, WIDE, SCREEN, IS31CTL, MOVES, FRAMEBUFFERS = IS31CTL };

static const struct {
	const char *driver;
	const char *device;
} devices[] = {
	[SMALL] = { "is31fl37xx-display", "small" },	/* holds no character of any font */
	[WIDE] = { "is31fl37xx-display", "wide" },	/* holds two */
	[SCREEN] = { "vfb", "vfb.0" },
};

static int number_of(enum move which)
{
	for (int n = 0; n < FRAMEBUFFERS; n++)
		if (file_exists(str("/sys/devices/platform/%s/graphics/fb%d",
				    devices[which].device, n)))
			return n;
	return NONE;
}

static int map_ioctl(int fb, unsigned long request, struct fb_con2fbmap *map)
{
	int fd = open(str("/dev/fb%d", fb), O_RDONLY);
	int ret = fd < 0 || ioctl(fd, request, map) ? -errno : 0;

	close(fd);
	return ret;
}

static int map_console(int console, int fb)
{
	return map_ioctl(fb, FBIOPUT_CON2FBMAP, &(struct fb_con2fbmap){ console, fb });
}

static int map_of(int console, int any_fb)
{
	struct fb_con2fbmap map = { .console = console };

	if (map_ioctl(any_fb, FBIOGET_CON2FBMAP, &map))
		die("cannot ask fb%d for the console's map", any_fb);
	return map.framebuffer;
}

/* The first console driver is the dummy, which has whatever fbcon has not. */
static bool fbcon_bound(void)
{
	return !file_number("/sys/class/vtconsole/vtcon0/bind");
}

static int bind_fbcon(bool on)
{
	return shell("echo %d >$(dirname $(grep -l 'frame buffer' %s))/bind", on,
		     "/sys/class/vtconsole/*/name");
}

static int set_present(enum move which, bool present)
{
	return file_write(str("/sys/bus/platform/drivers/%s/%s", devices[which].driver,
			      present ? "bind" : "unbind"), "%s", devices[which].device);
}

static int add(enum move which)
{
	return set_present(which, true);
}

static int drop(enum move which)
{
	return set_present(which, false);
}

/* With no shell, which would double the time. */
static int give_console(void)
{
	char **argv = (char *[]){ "is31ctl", "console", NULL };
	int status;
	pid_t pid;

	if (posix_spawnp(&pid, *argv, NULL, NULL, argv, environ) || waitpid(pid, &status, 0) < 0)
		die("cannot run is31ctl");
	return status;
}

static int print(int console)
{
	return file_write(str("/dev/tty%d", console), "\033[H\033[7mhello\033[m");
}

static long module_users(const char *name)
{
	return file_number(str("/sys/module/%s/refcnt", name));
}

/* Whether what is printed on that terminal changes the screen. */
static bool screen_shows(int console)
{
	return !shell("sum() { md5sum </dev/fb%d; }; exec 3>/dev/tty%d; chvt %d;"
		      "printf '\\033[?25l\\033[H\\033[2K' >&3; before=$(sum); printf hello >&3;"
		      "after=$(sum); printf '\\033[?25h' >&3; chvt 1; [ \"$before\" != \"$after\" ]",
		      number_of(SCREEN), console, console);
}

FIXTURE(console) {
	bool possible;
};

/* Each test starts with no framebuffer at all. */
FIXTURE_SETUP(console)
{
	ASSERT_OK(board_begin());
	self->possible = file_exists("/dev/tty1") && !shell("modprobe vfb " VFB_OPTIONS);
	if (!self->possible)
		SKIP(return, "there is no text console, or no vfb");

	ASSERT_OK(drop(SCREEN));
	ASSERT_OK(board_load("%s%s%s",
			     chip_node(CHIP, "%s%s",
				       tile_node(0, "a", "issi,sw-pins = <9 10 11>;"
							 "issi,cs-pins = <1 2 3>;"),
				       tile_node(1, "b", "issi,sw-pins = <1 2 3 4 5 6 7 8>;")),
			     display_node("small", "&a", ""), display_node("wide", "&b", "")));
	ASSERT_TRUE(EVENTUALLY(fb_exists("small") && fb_exists("wide")));
	ASSERT_OK(drop(SMALL) ?: drop(WIDE));
}

FIXTURE_TEARDOWN(console)
{
	if (self->possible) {
		if (number_of(SCREEN) != NONE)
			EXPECT_OK(drop(SCREEN));
		EXPECT_OK(board_remove());
		EXPECT_FALSE(fbcon_bound());
		EXPECT_EQ(0, module_users("is31fl37xx_display"));
		EXPECT_OK(module_unload("vfb"));
	}
	EXPECT_OK(board_end());
}

/*
 * All that the kernel's next choice depends on. That does not include which display
 * is which, so they are in the order of their numbers, and moves take them so.
 */
struct state {
	int fb[FRAMEBUFFERS];
	int bound;		/* whether fbcon has the terminals */
	int map;		/* its framebuffer, or the one that it would take */
};

/* The states met so far, and where each move has led from them. */
static struct node {
	struct state state;
	struct node *next[MOVES];
} nodes[MAX_STATES];
static int node_count;

static struct node *node_of(struct state state)
{
	for (int i = 0; i < node_count; i++)
		if (!memcmp(&nodes[i].state, &state, sizeof(state)))
			return &nodes[i];
	if (node_count == MAX_STATES)
		die("there are too many states");
	nodes[node_count].state = state;
	return &nodes[node_count++];
}

/* The first move on the shortest way to one not yet made, or MOVES if there is none. */
static enum move choose_move(struct node *from)
{
	struct node *queue[MAX_STATES] = { from };
	enum move first[MAX_STATES];
	bool seen[MAX_STATES] = {};

	seen[from - nodes] = true;
	for (int head = 0, tail = 1; head < tail; head++) {
		for (int move = MOVES - 1; move >= 0; move--) {
			struct node *to = queue[head]->next[move];

			if (!to)
				return head ? first[head] : move;
			if (seen[to - nodes])
				continue;
			seen[to - nodes] = true;
			first[tail] = head ? first[head] : move;
			queue[tail++] = to;
		}
	}
	return MOVES;
}

/* Where each framebuffer is now. */
static int numbers[FRAMEBUFFERS] = { NONE, NONE, NONE };

/* The framebuffer that is at @place in a state. */
static enum move device_at(enum move place)
{
	return place != SCREEN && numbers[SMALL] > numbers[WIDE] ? !place : place;
}

static struct state observe(void)
{
	struct state state = { .bound = fbcon_bound(), .map = NONE };
	int any = NONE;

	for (enum move place = 0; place < FRAMEBUFFERS; place++) {
		state.fb[place] = numbers[device_at(place)];
		if (state.fb[place] != NONE)
			any = state.fb[place];
	}
	if (any != NONE)
		state.map = map_of(1, any);
	return state;
}

static char *describe(const struct state *state)
{
	return str("displays %d and %d, screen %d, bound %d, map %d", state->fb[0], state->fb[1],
		   state->fb[SCREEN], state->bound, state->map);
}

static int make_move(enum move move)
{
	enum move which;
	bool absent;
	int ret;

	if (move == IS31CTL)
		return give_console();

	which = device_at(move);
	absent = numbers[which] == NONE;
	ret = set_present(which, absent);
	numbers[which] = absent ? number_of(which) : NONE;
	return ret;
}

/* Whether the kernel offers the console to that framebuffer */
static bool in_boot_map(int fb)
{
	const char *map = strstr(file_read("/proc/cmdline"), "map:");

	return map ? !!memchr(map, '0' + fb, strcspn(map, ", ")) : fb == 0;
}

static bool screen_is_due_the_console(const struct state *before, enum move move,
				      const struct state *after)
{
	if (after->fb[SCREEN] == NONE)
		return false;
	return before->bound || in_boot_map(after->fb[SCREEN]) ||
	       (move == IS31CTL && after->fb[SCREEN] > 0 && after->fb[1] != NONE);
}

/* Every move from every state that can be reached, and so orders of any length. */
static void try_every_order(struct __test_metadata *_metadata)
{
	struct node *at = node_of(observe());
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY | O_CLOEXEC);
	unsigned int moves = 0;

	for (enum move move; (move = choose_move(at)) != MOVES; moves++) {
		const struct state *before = &at->state;
		struct node *to;
		char *story;

		ASSERT_OK(make_move(move));
		ASSERT_EQ(1, write(tty, "x", 1));
		to = node_of(observe());
		story = str("move %d from %s to %s", move, describe(before), describe(&to->state));

		ASSERT_EQ(screen_is_due_the_console(before, move, &to->state), to->state.bound)
			TH_LOG("%s", story);
		ASSERT_TRUE(!to->state.bound || to->state.map == to->state.fb[SCREEN])
			TH_LOG("%s", story);
		ASSERT_EQ(0, module_users("is31fl37xx_display"))
			TH_LOG("%s", story);
		/* Or else the state leaves something out, and the search proves nothing. */
		ASSERT_TRUE(!at->next[move] || at->next[move] == to)
			TH_LOG("%s", story);
		at->next[move] = to;
		at = to;
	}

	note("%d states, %u moves", node_count, moves);
	/* The ways to give some of three numbers to a screen and two like displays. */
	EXPECT_GE(node_count, 19);
	for (int i = 0; i < node_count; i++)
		for (enum move move = 0; move < MOVES; move++)
			EXPECT_TRUE(nodes[i].next[move]);
	EXPECT_OK(emu_settle() ?: chip_never_lit(CHIP, NULL));
}

TEST_F(console, every_order)
{
	try_every_order(_metadata);
}

/* Leaves fbcon with no screen but still registered, when it ignores a refusal. */
static int lose_screen(enum move fb1, enum move fb2)
{
	return add(SCREEN) ?: add(fb1) ?: add(fb2) ?: drop(SCREEN);
}

static int draw_dot(const char *label, const char *dot)
{
	struct fb *fb = fb_open(label);

	if (!fb)
		return -ENOENT;
	return fb_write(fb, fb_drawn(fb, "#")) ?: fb_close(fb) ?: chip_shows(CHIP, dot);
}

TEST_F(console, display_takes_a_freed_fb0)
{
	ASSERT_OK(lose_screen(SMALL, WIDE));
	ASSERT_OK(drop(WIDE) ?: add(WIDE));
	EXPECT_EQ(0, number_of(WIDE));
	EXPECT_FALSE(fbcon_bound());
	EXPECT_OK(print(1) ?: print(2));

	ASSERT_OK(drop(SMALL) ?: drop(WIDE) ?: lose_screen(WIDE, SMALL));
	ASSERT_OK(drop(SMALL) ?: add(SMALL));
	EXPECT_EQ(0, number_of(SMALL));
	EXPECT_FALSE(fbcon_bound());
	EXPECT_OK(print(1) ?: print(4));
	EXPECT_OK(emu_settle() ?: chip_never_lit(CHIP, NULL));

	EXPECT_OK(draw_dot("small", "9,1"));
	EXPECT_OK(led_set("small::dimmer", 0) ?: chip_dark(CHIP));
	EXPECT_OK(module_unload("is31fl37xx-display") ?: module_load("is31fl37xx-display"));
}

static bool console_has_left(void)
{
	return EVENTUALLY(!fbcon_bound() && !module_users("is31fl37xx_display"));
}

/*
 * In a guest of its own: see tools/testing/console. MOVES are made before the first
 * output: d for a display, s for the screen and c for is31ctl.
 */
TEST_F(console, late_takeover)
{
	const char *moves = getenv("MOVES");

	if (!moves)
		SKIP(return, "\"make test-console\" runs it");

	for (; *moves; moves++)
		ASSERT_OK(make_move(*moves == 'd' ? SMALL : *moves == 's' ? SCREEN : IS31CTL));
	ASSERT_STRNE("", klog_take_matching("Deferring console take-over"));

	/*
	 * The takeover is a work item, and a display's eviction is a second. Each holds
	 * the console's lock, which fbcon_bound() waits for.
	 */
	ASSERT_OK(print(1));
	for (int item = 0; item < 2; item++) {
		ASSERT_OK(file_write(TEST_DEBUGFS "drain", "1"));
		fbcon_bound();
	}
	if (numbers[SCREEN] == NONE) {
		EXPECT_TRUE(console_has_left());
	} else {
		ASSERT_OK(give_console());
		EXPECT_TRUE(EVENTUALLY(screen_shows(1)));
	}
	try_every_order(_metadata);
}

TEST_F(console, bound_by_root)
{
	for (enum move display = SMALL; display <= WIDE; display++) {
		ASSERT_OK(lose_screen(display, !display));
		ASSERT_OK(bind_fbcon(true) ?: print(1));
		EXPECT_STRNE("", klog_take_matching("frame buffer device"));
		EXPECT_TRUE(console_has_left());

		/* The kernel would not have let go of either of these. */
		ASSERT_OK(add(SCREEN));
		EXPECT_TRUE(screen_shows(1));
		ASSERT_OK(drop(SCREEN) ?: bind_fbcon(true) ?: drop(display) ?: print(1));
		ASSERT_OK(bind_fbcon(true) ?: drop(!display) ?: print(1));
	}
	EXPECT_OK(emu_settle() ?: chip_never_lit(CHIP, NULL));
}

TEST_F(console, mapped_by_root)
{
	for (enum move display = SMALL; display <= WIDE; display++) {
		ASSERT_OK(lose_screen(!display, display));
		ASSERT_OK(map_console(1, number_of(display)) ?: print(1));
		EXPECT_TRUE(console_has_left());

		ASSERT_OK(drop(!display) ?: drop(display) ?: print(1));
		EXPECT_EQ(0, module_users("is31fl37xx_display"));
	}
	EXPECT_OK(emu_settle() ?: chip_never_lit(CHIP, NULL));
}

TEST_F(console, picture_survives_it)
{
	ASSERT_OK(lose_screen(WIDE, SMALL));
	ASSERT_OK(draw_dot("wide", "1,1"));
	ASSERT_OK(bind_fbcon(true) ?: print(1));
	EXPECT_TRUE(console_has_left());
	EXPECT_OK(panel_keeps(CHIP, "#"));
}

TEST_F(console, screen_keeps_it)
{
	ASSERT_OK(add(SCREEN) ?: add(WIDE));
	EXPECT_EQ(-ENODEV, map_console(1, 1));
	EXPECT_EQ(-ENODEV, map_console(9, 1));
	EXPECT_TRUE(screen_shows(1));
}

TEST_F(console, is31ctl_gives_it_to_a_later_screen)
{
	ASSERT_OK(add(WIDE) ?: add(SCREEN));
	EXPECT_FALSE(screen_shows(1));
	ASSERT_OK(give_console());
	EXPECT_TRUE(screen_shows(1));
	EXPECT_TRUE(screen_shows(3));
	EXPECT_EQ(0, number_of(WIDE));
	EXPECT_OK(draw_dot("wide", "1,1"));
}

/* The kernel has put the screen in its map by then, and takes a request for it as done. */
TEST_F(console, is31ctl_gives_it_to_a_screen_that_is_mapped)
{
	ASSERT_OK(add(WIDE) ?: add(SCREEN) ?: add(SMALL) ?: give_console());
	ASSERT_OK(bind_fbcon(false) ?: drop(SMALL));
	ASSERT_EQ(1, map_of(1, 0));
	ASSERT_OK(give_console());
	EXPECT_TRUE(screen_shows(1));
}

TEST_F(console, is31ctl_leaves_a_screen_at_fb0_alone)
{
	ASSERT_OK(add(SCREEN) ?: add(WIDE) ?: bind_fbcon(false));
	EXPECT_OK(give_console());
	EXPECT_FALSE(fbcon_bound());
	ASSERT_OK(bind_fbcon(true));
}

BOARD_TEST_MAIN
