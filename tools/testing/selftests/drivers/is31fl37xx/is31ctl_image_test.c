// SPDX-License-Identifier: GPL-2.0-only
/* "is31ctl image". The suite "pictures" has the formats' details. */
#include "lib/harness.h"
#include "lib/tiles.h"

#define CHIP	chip_get(IS31FL3743A)
#define ERR	"/tmp/image.err"

/* "draw png grey 1 0 2" and "draw gif 2 1 0,0,2,2,-,w_ 0,0,2,2,-,_w" of that suite, in base64 */
#define PNG	"iVBORw0KGgoAAAANSUhEUgAAAAIAAAACAQAAAABazTCJAAAADElEQVQImWNoYHAAAAHEAMHN" \
		"exigAAAAAElFTkSuQmCC"
#define GIF	"R0lGODlhAgABAPIDAP8AAAD/AAAA/////wkJCQAAAAAAAAAAACH+DXRvIGJlIHNraXBwZWQA" \
		"IfkECQIABAAsAAAAAAIAAQAAAwI4lAAh+QQJAgAEACwAAAAAAgABAAADAkiTADs="
#define STILL	"..#\n...#"
#define LEFT	".##...\n.##..."
#define RIGHT	"...##.\n...##."

static struct fb *fb;

FIXTURE(image) {};

FIXTURE_SETUP(image)
{
	ASSERT_OK(board_begin());
	fb = panel_load(CHIP, 6, 2, "");
	/* Their names mislead. */
	ASSERT_EQ(0, shell("echo " PNG " | base64 -d >/tmp/still.gif"));
	ASSERT_EQ(0, shell("echo " GIF " | base64 -d >/tmp/moving.png"));
}

FIXTURE_TEARDOWN(image)
{
	shell("killall -q is31ctl");
	EXPECT_OK(board_end());
}

TEST_F(image, shows_each_format_over_a_text)
{
	ASSERT_OK(fb_set(fb, "message", "HHHH"));
	ASSERT_EQ(0, shell("is31ctl image /tmp/still.gif"));
	EXPECT_OK(panel_keeps(CHIP, STILL));
	ASSERT_EQ(0, shell("cat /tmp/moving.png | is31ctl image panel -"));
	EXPECT_OK(panel_keeps(CHIP, RIGHT));

	/* One, two and three white pixels in four give that share of the light. */
	ASSERT_EQ(0, shell("echo P2 6 4 1 1 0 1 0 1 1 0 0 0 1 1 0 $(yes 0 | head -n 12) |\n"
			   "is31ctl image -"));
	EXPECT_OK(chip_keeps(CHIP, "1,2=64 1,3=127 1,4=192"));
}

TEST_F(image, a_bad_file_changes_nothing)
{
	static const char *const bad[][2] = {
		{ "head -c -3 /tmp/moving.png | is31ctl image -", "cut short" },
		{ "is31ctl image /tmp/missing", "No such file" },
		{ "is31ctl image /dev/zero", "not a PNG, GIF or PPM" },
	};

	ASSERT_EQ(0, shell("is31ctl image /tmp/still.gif"));
	ASSERT_OK(fb_set(fb, "text_area", "0 0 1 1") ?: fb_set(fb, "message", " "));
	for (size_t n = 0; n < ARRAY_SIZE(bad); n++) {
		EXPECT_EQ(3, shell("%s 2>" ERR, bad[n][0]));
		EXPECT_TRUE(strstr(file_read(ERR), bad[n][1])) TH_LOG("%s", file_read(ERR));
		EXPECT_STREQ("0 0 1 1", fb_get(fb, "text_area"));
		EXPECT_OK(panel_keeps(CHIP, STILL));
	}
}

static int start_loop(void)
{
	return shell("rm -f /tmp/status; { MALLOC_TOP_PAD_=0 is31ctl image --loop /tmp/moving.png\n"
		     "echo $? >/tmp/status; } >" ERR " 2>&1 &") ?: panel_shows(CHIP, RIGHT);
}

static long status_after(const char *command)
{
	shell("%s; until [ -s /tmp/status ]; do sleep 0.1; done", command);
	return file_number("/tmp/status");
}

/* In KiB, once it has drawn that many more frames */
static long heap_after(unsigned int frames)
{
	shell("cd /proc/$(pidof is31ctl) && sleep %f &&\n"
	      "awk '/VmData/ { print $2 }' status >/tmp/heap", frames * 0.02);
	return file_number("/tmp/heap");
}

TEST_F(image, loops_until_it_is_stopped)
{
	long heap;

	ASSERT_OK(start_loop());
	EXPECT_OK(panel_shows(CHIP, LEFT));
	heap = heap_after(0);
	EXPECT_EQ(heap, heap_after(100));
	EXPECT_OK(panel_shows(CHIP, RIGHT));
	EXPECT_EQ(0, status_after("killall is31ctl"));
}

TEST_F(image, loop_fails_when_its_display_goes)
{
	ASSERT_OK(start_loop());
	EXPECT_EQ(3, status_after(str("echo panel >%s/driver/unbind", fb->device)));
	EXPECT_TRUE(strstr(file_read(ERR), "went away")) TH_LOG("%s", file_read(ERR));
}

BOARD_TEST_MAIN
