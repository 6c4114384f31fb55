// SPDX-License-Identifier: GPL-2.0-only
/* Real threads write, unbind and suspend at once, for KASAN and lockdep to watch. */
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "lib/harness.h"
#include "lib/sleep.h"
#include "lib/tiles.h"

#define REBINDS		4

static const struct chip *chips[2];
static struct fb *fb;
static uint32_t *mapping;
static atomic_bool stop;
static atomic_uint writes;

/* An unbind may overtake any of these. */
static void *use_chip(void *chip)
{
	static const char *const triggers[] = { "abm1", "timer", "default-on", "none" };
	const char *rgb = chip == chips[0] ? "a" : "b";

	for (unsigned int n = 0; !stop; n++) {
		writes += !led_set(dimmer_led(chip), n % 256);
		led_set_trigger(rgb, triggers[n % ARRAY_SIZE(triggers)]);
		led_write(rgb, "multi_intensity", "%u 9 255", n % 256);
		if (n % 8 == 1)
			file_write(chip_path(chip, "detect"), "1");
		sleep_ms(2);
	}
	return NULL;
}

static void *use_display(void *unused)
{
	for (unsigned int n = 0; !stop; n++) {
		fb_set(fb, "message", "Scrolling %u", n);
		fb_write(fb, fb_filled(fb, FB_GRAY(n % 256)));
		mapping[0] = n;
		fb_blank(fb, n % 2);
		fb_vsync(fb);
		sleep_ms(2);
	}
	return NULL;
}

static void *nap(void *unused)
{
	return (void *)(intptr_t)guest_nap();
}

BOARD_FIXTURE(stress);

TEST_F(stress, ends_with_the_right_picture)
{
	pthread_t users[3], sleeper;
	void *error;

	chips[0] = chip_get(IS31FL3733A);
	chips[1] = chip_at(IS31FL3737, 0, 0x50);
	ASSERT_OK(board_load("%s%s%s", display_node("panel", "&tile", ""),
			     chip_node(chips[0], "%s tile: %s", rgb_node(0, 7, 1, "label = \"a\";"),
				       grid_node(4, 5, "issi,display-only;")),
			     chip_node(chips[1], "issi,sync-source = <&chip_1_0050>; %s",
				       rgb_node(0, 1, 1, "label = \"b\";"))));
	klog_allow("chip lost");

	for (unsigned int n = 0; n <= REBINDS; n++) {
		fb = fb_open("panel");
		ASSERT_TRUE(fb);
		mapping = fb_map(fb);
		if (n == REBINDS)
			break;

		stop = false;
		writes = 0;
		for (int i = 0; i < 3; i++)
			ASSERT_OK(pthread_create(&users[i], NULL, i < 2 ? use_chip : use_display,
						 (void *)chips[i % 2]));
		ASSERT_OK(emu_do(EMU_FAIL, chips[n % 2]->id, n % 3, random_below(8), 1));
		while (writes < 6)
			sleep_ms(5);
		ASSERT_OK(pthread_create(&sleeper, NULL, nap, NULL));
		sleep_ms(random_below(20));
		EXPECT_OK(chip_unbind(chips[n % 2]));
		EXPECT_OK(chip_dark(chips[n % 2]));
		EXPECT_OK(chip_bind(chips[n % 2]));
		ASSERT_OK(pthread_join(sleeper, &error));
		EXPECT_OK((intptr_t)error);

		stop = true;
		for (int i = 0; i < 3; i++)
			ASSERT_OK(pthread_join(users[i], NULL));
		munmap(mapping, fb->size);
		fb_close(fb);
	}

	ASSERT_OK(led_set("a", 0));
	ASSERT_OK(led_set("b", 0));
	ASSERT_OK(led_set(dimmer_led(chips[0]), 255));
	ASSERT_OK(fb_blank(fb, 0));
	ASSERT_OK(fb_write(fb, fb_drawn(fb, "#..#")));
	mapping[fb->width + 1] = FB_WHITE;
	EXPECT_OK(panel_keeps(chips[0], "#..#\n.#"));
	EXPECT_OK(chip_stays_dark(chips[1]));
}

BOARD_TEST_MAIN
