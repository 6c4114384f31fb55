// SPDX-License-Identifier: GPL-2.0-only
/* poll() on sysfs files, and uevents. */
#include <fcntl.h>
#include <linux/netlink.h>
#include <poll.h>
#include <sys/socket.h>

#include "lib/breath.h"
#include "lib/harness.h"
#include "lib/tiles.h"

#define CHIP	chip_get(IS31FL3733A)

BOARD_FIXTURE(notifies);

/* Whether poll() has news of the file; reading it then waits for the next. */
static bool woke(int fd, int timeout_ms)
{
	struct pollfd news = { .fd = fd, .events = POLLPRI };
	bool ready = poll(&news, 1, timeout_ms) == 1;
	char text[64];

	if (pread(fd, text, sizeof(text), 0) < 0 && errno != ENODATA)
		die("cannot read a watched file: %s", strerror(errno));
	return ready;
}

struct watch {
	int file[4];
	int uevents;
};

static int listen_for_uevents(void)
{
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT);
	struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };

	if (bind(fd, (struct sockaddr *)&kernel, sizeof(kernel)))
		die("cannot listen for uevents: %s", strerror(errno));
	return fd;
}

/* The actions that @device has sent. An event starts with the string "ACTION@DEVPATH". */
static char *uevents_of(int fd, const char *device)
{
	char event[2048], *actions = str("%s", "");

	while (recv(fd, event, sizeof(event), 0) > 0)
		if (!strcmp(strrchr(event, '/') + 1, device))
			append(&actions, "%s%.*s", *actions ? " " : "", (int)strcspn(event, "@"),
			       event);
	return actions;
}

static struct watch watch_pair(void)
{
	struct watch watch = {
		.file = {
			open(chip_path(CHIP, "open_dots"), O_RDONLY),
			open(chip_path(CHIP, "short_dots"), O_RDONLY),
			open(led_path(dot_led(CHIP, 1, 1), "fault"), O_RDONLY),
			open(led_path(dot_led(CHIP, 2, 3), "fault"), O_RDONLY),
		},
		.uevents = listen_for_uevents(),
	};

	for (size_t i = 0; i < ARRAY_SIZE(watch.file); i++)
		woke(watch.file[i], 0);
	return watch;
}

/* Runs detection, and names all that was notified. */
static char *news_of_detection(const struct watch *watch)
{
	static const char *const names[] = { "open_dots", "short_dots", "1,1", "2,3" };
	char *news = str("%s", chip_detect(CHIP) ? "error " : "");

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (woke(watch->file[i], 0))
			append(&news, "%s ", names[i]);
	return str("%s%s", news, uevents_of(watch->uevents, CHIP->device));
}

TEST_F(notifies, of_the_fault_file_of_a_multicolor_led)
{
	int uevents = listen_for_uevents();

	ASSERT_OK(board_load_chip(CHIP, "%s", rgb_node(0, 1, 1, "label = \"lamp\";")));
	EXPECT_STREQ("unknown unknown unknown", led_read("lamp", "fault"));
	EXPECT_STREQ("add change", uevents_of(uevents, "lamp"));
}

TEST_F(notifies, of_faults_when_they_change)
{
	struct watch watch;

	ASSERT_OK(board_load_chip(CHIP, "%s%s", dot_node(1, 1, ON), dot_node(2, 3, "")));
	watch = watch_pair();
	EXPECT_STREQ("open_dots short_dots 1,1 2,3 change", news_of_detection(&watch));
	EXPECT_STREQ("", news_of_detection(&watch));

	ASSERT_OK(emu_do(EMU_SET_HEALTH, CHIP->id, 2, 3, EMU_OPEN));
	EXPECT_STREQ("open_dots 2,3 change", news_of_detection(&watch));
	EXPECT_STREQ("", news_of_detection(&watch));

	ASSERT_OK(emu_do(EMU_SET_HEALTH, CHIP->id, 1, 1, EMU_SHORT));
	EXPECT_STREQ("short_dots 1,1 change", news_of_detection(&watch));
	ASSERT_OK(emu_do(EMU_SET_HEALTH, CHIP->id, 2, 3, EMU_HEALTHY));
	EXPECT_STREQ("open_dots 2,3 change", news_of_detection(&watch));
}

/* The run outlasts the test's time, so only the interrupt can have told of its end. */
TEST_F(notifies, of_the_end_of_a_breath)
{
	const char *led = breath_led(CHIP, 1);
	int state;

	ASSERT_OK(breath_board(CHIP, BREATH_INTB));
	ASSERT_OK(abm_play(CHIP, led, 1, "26880 0 26880 0 5 rise on"));
	state = open(led_path(led, "state"), O_RDONLY);
	woke(state, 0);
	EXPECT_FALSE(woke(state, 0));

	ASSERT_OK(emu_do(EMU_SKIP_TIME, CHIP->id, BREATH_AGES_MS));
	EXPECT_TRUE(woke(state, PATIENCE_MS));
	EXPECT_STREQ("finished", led_read(led, "state"));
	EXPECT_OK(chip_steady(CHIP, "1,1"));
}

TEST_F(notifies, of_the_state_of_a_text)
{
	struct fb *fb = panel_load(CHIP, 8, 7, "");
	int state;

	state = open(fb_path(fb, "text_state"), O_RDONLY);
	woke(state, 0);
	EXPECT_FALSE(woke(state, 0));
	ASSERT_OK(fb_set(fb, "message", "Hello"));
	EXPECT_TRUE(woke(state, PATIENCE_MS));
	EXPECT_STREQ("scrolling", fb_get(fb, "text_state"));
}

TEST_F(notifies, of_the_end_of_a_notice)
{
	struct fb *fb = panel_load(CHIP, 8, 7, "");
	int pending = open(fb_path(fb, "notices_pending"), O_RDONLY);

	ASSERT_OK(fb_set(fb, "scroll_step_ms", "%u", UINT_MAX));
	woke(pending, 0);
	ASSERT_OK(fb_set(fb, "notice", "Hi"));
	EXPECT_TRUE(woke(pending, 0));
	ASSERT_OK(fb_set(fb, "scroll_step_ms", "6"));
	EXPECT_TRUE(woke(pending, PATIENCE_MS));
	EXPECT_STREQ("0", fb_get(fb, "notices_pending"));
}

BOARD_TEST_MAIN
