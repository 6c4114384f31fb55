// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN: reading, writing, mapping and ioctls, on good buses and bad. */
#include <fcntl.h>
#include <linux/fb.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "lib/harness.h"
#include "lib/tiles.h"

#define WIDTH		16
#define HEIGHT		12
#define PIXELS		(WIDTH * HEIGHT)
#define PWM_PAGE	1

FIXTURE(fb) {
	const struct chip *chip;
	struct fb *fb;
};

FIXTURE_SETUP(fb)
{
	ASSERT_OK(board_begin());
	self->chip = chip_get(IS31FL3733A);
	self->fb = panel_load(self->chip, WIDTH, HEIGHT, "");
	ASSERT_TRUE(self->fb);
	ASSERT_OK(fb_set(self->fb, "gamma_correction", "0"));
}

FIXTURE_TEARDOWN(fb)
{
	EXPECT_OK(board_end());
}

/* At this moment, with no waiting. */
static int all_dots_are(const struct chip *chip, unsigned int level)
{
	struct picture want = {}, seen = picture_now(chip);

	for (int sw = 0; sw < HEIGHT; sw++)
		memset(want.level[sw], level, WIDTH);
	return picture_compare(&want, &seen);
}

static int result(ssize_t ret)
{
	return ret < 0 ? -errno : ret;
}

TEST_F(fb, reads_and_writes_any_part)
{
	static const uint32_t two[] = { FB_GRAY(3), FB_GRAY(4) };
	struct fb *fb = self->fb;
	uint32_t *want = fb_drawn(fb, "#\n.#"), back[2] = {};

	EXPECT_EQ(0, memcmp(fb_filled(fb, 0), fb_read(fb), fb->size));
	ASSERT_OK(fb_write(fb, want));
	EXPECT_OK(panel_shows(self->chip, "#\n.#"));

	/* One after the other; a single byte, which is green; and across the end */
	EXPECT_EQ(4, lseek(fb->fd, 4, SEEK_SET));
	EXPECT_EQ(4, write(fb->fd, &two[0], 4));
	EXPECT_EQ(4, write(fb->fd, &two[1], 4));
	EXPECT_EQ(1, pwrite(fb->fd, "\xff", 1, 3 * 4 + 1));
	EXPECT_EQ(4, pwrite(fb->fd, two, sizeof(two), fb->size - 4));

	EXPECT_EQ(-ENOSPC, result(pwrite(fb->fd, two, 4, fb->size)));
	EXPECT_EQ(-EFBIG, result(pwrite(fb->fd, two, 4, 1LL << 40)));
	EXPECT_EQ(0, pwrite(fb->fd, two, 0, 0));
	EXPECT_OK(chip_keeps(self->chip, "1,1 1,2=3 1,3=4 1,4=150 2,2 12,16=3"));

	memcpy(&want[1], two, sizeof(two));
	want[3] = 0x00ff00;
	want[PIXELS - 1] = two[0];
	EXPECT_EQ(0, memcmp(want, fb_read(fb), fb->size));
	EXPECT_EQ(4, pread(fb->fd, back, sizeof(back), fb->size - 4));
	EXPECT_EQ(two[0], back[0]);
	EXPECT_EQ(0, pread(fb->fd, back, 4, fb->size));
	EXPECT_EQ(0, pread(fb->fd, back, 4, 1LL << 40));
}

TEST_F(fb, bad_buffer_changes_nothing)
{
	size_t page = getpagesize();
	char *edge = mmap(NULL, 2 * page, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct fb *fb = self->fb;

	ASSERT_NE(MAP_FAILED, edge);
	memset(edge, 0xff, page);
	edge += page;
	ASSERT_OK(mprotect(edge, page, PROT_NONE));

	EXPECT_EQ(-EFAULT, fb_write(fb, (uint32_t *)(edge - fb->size / 2)));
	EXPECT_EQ(-EFAULT, result(read(fb->fd, edge, 4)));
	EXPECT_OK(fb_vsync(fb));
	EXPECT_OK(chip_never_lit(self->chip, NULL));
}

TEST_F(fb, mapping_shows_with_no_flush)
{
	struct fb *fb = self->fb;
	uint32_t *map = fb_map(fb);

	for (int level = 1; level <= 3; level++) {
		map[WIDTH + 2] = FB_GRAY(level);
		EXPECT_OK(chip_shows(self->chip, "2,3=%d", level));
	}
	EXPECT_EQ(FB_GRAY(3), fb_read(fb)[WIDTH + 2]);

	/* To and from mappings of itself that have yet to fault */
	EXPECT_EQ(4, pwrite(fb->fd, fb_map(fb) + WIDTH + 2, 4, 0));
	EXPECT_OK(chip_shows(self->chip, "1,1=3 2,3=3"));
	EXPECT_EQ(4, pread(fb->fd, fb_map(fb) + 1, 4, 0));
	EXPECT_OK(chip_shows(self->chip, "1,1=3 1,2=3 2,3=3"));
	EXPECT_EQ(FB_GRAY(3), map[0]);
}

TEST_F(fb, map_draw_and_exit)
{
	ASSERT_OK(fb_close(self->fb));

	for (int level = 1; level <= 3; level++) {
		pid_t child = fork();

		if (!child) {
			fb_map(fb_open("panel"))[level] = FB_GRAY(level);
			_exit(0);
		}
		ASSERT_EQ(child, waitpid(child, NULL, 0));
		EXPECT_OK(panel_shows(self->chip, str("%.*s", level + 1, ".123")));
	}
}

TEST_F(fb, vsync_returns_once_shown)
{
	struct fb *fb = self->fb;
	uint32_t *map = fb_map(fb);

	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 10000));
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_GRAY(5))));
	ASSERT_OK(fb_vsync(fb));
	EXPECT_OK(all_dots_are(self->chip, 5));

	memcpy(map, fb_filled(fb, FB_GRAY(6)), fb->size);
	ASSERT_OK(fb_vsync(fb));
	EXPECT_OK(all_dots_are(self->chip, 6));

	ASSERT_OK(wire_mark());
	EXPECT_OK(fb_vsync(fb));
	EXPECT_STREQ("", wire_take(self->chip));
}

TEST_F(fb, dead_bus_fails_only_vsync)
{
	struct fb *fb = self->fb;

	klog_allow("chip lost");
	ASSERT_OK(emu_do(EMU_FAIL, self->chip->id, EMU_LOST, 0, EMU_FOREVER));
	for (int level = 1; level <= 3; level++) {
		EXPECT_OK(fb_write(fb, fb_filled(fb, FB_GRAY(level))));
		EXPECT_EQ(-EIO, fb_vsync(fb));
	}
	EXPECT_EQ(-EIO, fb_vsync(fb));

	emu_heal();
	EXPECT_TRUE(EVENTUALLY(!fb_vsync(fb)));
	EXPECT_OK(all_dots_are(self->chip, 3));
}

TEST_F(fb, slow_bus_drops_all_but_the_newest)
{
	const int frames = 100;
	struct fb *fb = self->fb;

	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 4000));
	emu_mark();
	for (int level = 1; level <= frames; level++)
		ASSERT_OK(fb_write(fb, fb_filled(fb, FB_GRAY(level))));
	ASSERT_OK(fb_vsync(fb));
	EXPECT_OK(all_dots_are(self->chip, frames));
	EXPECT_GT(frames / 2 * PIXELS, emu_state(self->chip->id)->bytes);
}

/* Frame after frame, as a busy host may let the bus finish one before a signal comes. */
static void *wait_for_vsync(void *fb)
{
	intptr_t ret = 0;

	for (uint8_t level = 1; !ret; level++)
		ret = fb_write(fb, fb_filled(fb, FB_GRAY(level))) ?: fb_vsync(fb);
	return (void *)ret;
}

static void ignore(int signal)
{
}

TEST_F(fb, vsync_holds_nobody_up_and_takes_signals)
{
	struct sigaction action = { .sa_handler = ignore };
	struct fb *fb = self->fb;
	pthread_t thread;
	void *ret;

	ASSERT_OK(sigaction(SIGUSR1, &action, NULL));
	ASSERT_OK(emu_do(EMU_SET_SPEED, EMU_ALL, 500));
	emu_mark();
	ASSERT_OK(pthread_create(&thread, NULL, wait_for_vsync, fb));
	ASSERT_TRUE(EVENTUALLY(wire_log(NULL).count));

	EXPECT_OK(file_write_bytes(fb->node, fb_filled(fb, FB_WHITE), fb->size));
	EXPECT_OK(fb_blank(fb, FB_BLANK_UNBLANK));
	ASSERT_TRUE(EVENTUALLY(!pthread_kill(thread, SIGUSR1) &&
			       !pthread_tryjoin_np(thread, &ret)));
	EXPECT_EQ(-EINTR, (intptr_t)ret);
}

TEST_F(fb, blanks_and_keeps_the_frame)
{
	struct fb *fb = self->fb;

	for (int level = FB_BLANK_NORMAL; level <= FB_BLANK_POWERDOWN; level++) {
		ASSERT_OK(fb_blank(fb, level));
		EXPECT_OK(chip_dark(self->chip));
		ASSERT_OK(fb_write(fb, fb_filled(fb, FB_GRAY(level))));
		ASSERT_OK(fb_vsync(fb));
		EXPECT_OK(all_dots_are(self->chip, 0));

		ASSERT_OK(fb_blank(fb, FB_BLANK_UNBLANK));
		EXPECT_TRUE(EVENTUALLY(emu_dot(self->chip->id, HEIGHT, WIDTH)->level == level));
	}
	EXPECT_EQ(-EINVAL, fb_blank(fb, FB_BLANK_POWERDOWN + 1));
	ASSERT_OK(fb_vsync(fb));
	EXPECT_OK(all_dots_are(self->chip, FB_BLANK_POWERDOWN));
}

static void check_mode(struct __test_metadata *_metadata, const struct fb *fb)
{
	static const struct fb_var_screeninfo want = {
		.xres = WIDTH, .yres = HEIGHT, .xres_virtual = WIDTH, .yres_virtual = HEIGHT,
		.bits_per_pixel = 32, .red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 },
	};
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	ASSERT_OK(fb_ioctl(fb, FBIOGET_VSCREENINFO, &var));
	ASSERT_EQ(0, memcmp(&want, &var, sizeof(var)));
	ASSERT_OK(fb_ioctl(fb, FBIOGET_FSCREENINFO, &fix));
	ASSERT_STREQ("panel", fix.id);
	ASSERT_EQ(FB_VISUAL_TRUECOLOR, fix.visual);
	ASSERT_EQ(WIDTH * 4, fix.line_length);
	ASSERT_EQ(PIXELS * 4, fix.smem_len);
}

TEST_F(fb, has_one_mode_whatever_is_asked)
{
	static const uint32_t values[] = { 0, 1, 16, 4096, INT32_MAX, UINT32_MAX };
	struct fb *fb = self->fb;
	uint16_t ramp[256] = {};
	struct fb_cmap cmap = { .len = 256, .red = ramp, .green = ramp, .blue = ramp };
	union {
		struct fb_var_screeninfo var;
		uint32_t word[sizeof(struct fb_var_screeninfo) / 4];
	} mode, asked;

	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#.#")));
	ASSERT_OK(fb_ioctl(fb, FBIOGET_VSCREENINFO, &mode));
	EXPECT_OK(fb_ioctl(fb, FBIOPUT_VSCREENINFO, &mode));

	for (int n = 0; n < ARRAY_SIZE(mode.word) * ARRAY_SIZE(values); n++) {
		asked = mode;
		asked.word[n / ARRAY_SIZE(values)] = values[n % ARRAY_SIZE(values)];
		fb_ioctl(fb, FBIOPAN_DISPLAY, &asked);
		if (!fb_ioctl(fb, FBIOPUT_VSCREENINFO, &asked))
			EXPECT_OK(memcmp(&asked, &mode, sizeof(mode)));
		check_mode(_metadata, fb);
	}
	EXPECT_EQ(-EINVAL, fb_ioctl(fb, FBIOPUTCMAP, &cmap));
	EXPECT_EQ(-ENOTTY, fb_ioctl(fb, FBIO_ALLOC, ramp));
	ASSERT_OK(fb_vsync(fb));
	EXPECT_OK(panel_keeps(self->chip, "#.#"));
}

TEST_F(fb, console_never_takes_it)
{
	struct fb_con2fbmap map = { .console = 1 };
	struct fb *fb = self->fb;

	if (!file_exists("/dev/tty1"))
		SKIP(return, "there is no text console");

	ASSERT_STREQ("/dev/fb0", fb->node);
	EXPECT_NE(0, fb_ioctl(fb, FBIOPUT_CON2FBMAP, &map));
	EXPECT_OK(file_write("/dev/tty1", "\033[7mhello\033[m\n"));
	EXPECT_EQ(1, shell("grep -q 'frame buffer' /sys/class/vtconsole/*/name"));
	ASSERT_OK(fb_vsync(fb));
	EXPECT_OK(chip_never_lit(self->chip, NULL));
}

BOARD_FIXTURE(large);

struct writer {
	pthread_t thread;
	const struct fb *fb;
	uint32_t *frame;
	atomic_bool stop;
	int error;
};

static void *keep_writing(void *data)
{
	struct writer *writer = data;

	while (!atomic_load(&writer->stop) && !writer->error) {
		writer->error = fb_write(writer->fb, writer->frame);
		sleep_ms(1);
	}
	return NULL;
}

static bool uniform(const void *data, size_t size, size_t unit)
{
	return !memcmp(data, data + unit, size - unit);
}

/* Two dots, side by side on the chip and at the two ends of a frame of many pages. */
TEST_F(large, writes_are_never_mixed)
{
	const struct chip *chip = chip_get(IS31FL3733A);
	struct writer writers[2] = {};
	struct wire log;
	struct fb *fb;

	ASSERT_OK(board_load("%s%s", display_node("large", "&a &b", ""),
			     chip_node(chip, "%s%s",
				       tile_node(0, "a", "issi,width = <1>; issi,dots = <1 1>;"),
				       tile_node(1, "b", "issi,width = <1>; issi,dots = <1 2>;"
						 "issi,position = <127 127>;"))));
	fb = fb_open("large");
	ASSERT_TRUE(fb);
	fb_map(fb)[128 * 128 - 1] = FB_WHITE;
	EXPECT_OK(chip_shows(chip, "1,2"));
	ASSERT_OK(fb_write(fb, fb_filled(fb, FB_GRAY(50))));
	ASSERT_OK(fb_vsync(fb));
	ASSERT_OK(wire_mark());

	for (int n = 0; n < 2; n++) {
		writers[n].fb = fb;
		writers[n].frame = fb_filled(fb, FB_GRAY(100 + 100 * n));
		ASSERT_OK(pthread_create(&writers[n].thread, NULL, keep_writing, &writers[n]));
	}
	EXPECT_TRUE(EVENTUALLY(!uniform(fb_read(fb), fb->size, 4) ||
			       emu_state(chip->id)->messages >= 60));
	EXPECT_LE(60, emu_state(chip->id)->messages);
	for (int n = 0; n < 2; n++) {
		atomic_store(&writers[n].stop, true);
		pthread_join(writers[n].thread, NULL);
		EXPECT_OK(writers[n].error);
	}

	log = wire_log(chip);
	for (struct emu_message *m = log.message; m < log.message + log.count; m++) {
		if (m->page != PWM_PAGE || m->reg > 1)
			continue;
		ASSERT_EQ(2, m->len);
		ASSERT_EQ(m->data[0], m->data[1]);
	}
}

BOARD_TEST_MAIN
