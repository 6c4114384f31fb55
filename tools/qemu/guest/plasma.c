// SPDX-License-Identifier: GPL-2.0-only
/* Waves of colour on a 32-bit framebuffer, until it is killed. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <math.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#define FRAME_US	80000

static uint32_t channel(double angle)
{
	return lround(255 * sqrt(fmax(0, (1 + 2 * cos(angle)) / 3)));
}

static uint32_t pixel(double x, double y, double time)
{
	double hue = time + y / 3 + sin(x / 3 + time) + sin((x + y) / 5 - time * 0.7);

	return channel(hue) << 16 | channel(hue - M_PI * 2 / 3) << 8 | channel(hue + M_PI * 2 / 3);
}

int main(int argc, char **argv)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	uint32_t *pixels, screen = 0;
	int fd;

	if (argc != 2)
		errx(2, "usage: plasma /dev/fbN");

	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", argv[1]);
	if (var.bits_per_pixel != 32)
		errx(1, "%s does not have 32 bits per pixel", argv[1]);

	pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "%s", argv[1]);

	for (double time = 0;; time += 0.1) {
		for (uint32_t y = 0; y < var.yres; y++)
			for (uint32_t x = 0; x < var.xres; x++)
				pixels[y * fix.line_length / 4 + x] = pixel(x, y, time);

		/* A bus error costs a frame; the driver repairs the chip. */
		if (ioctl(fd, FBIO_WAITFORVSYNC, &screen) && errno != EIO)
			err(1, "%s", argv[1]);
		usleep(FRAME_US);
	}
}
