// SPDX-License-Identifier: GPL-2.0-only
/* From an overlay's source to a new board. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libfdt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emulator.h"

#define SOURCE		"emulator-board.dtso"
#define COMPILED	"emulator-board.dtbo"
#define COMPLAINTS	"emulator-board.log"

static struct buffer base;
static const char *compiler_path;

void overlay_read_tree(struct buffer *tree, const char *path)
{
	if (!buffer_read_file(tree, path))
		err(2, "%s", path);
	if (fdt_check_full(tree->data, tree->len))
		errx(2, "%s is not a compiled device tree", path);
}

void overlay_init(const char *base_path, const char *compiler)
{
	overlay_read_tree(&base, base_path);
	compiler_path = compiler;
}

static void write_source(const void *source, size_t len)
{
	FILE *file = fopen(SOURCE, "we");

	if (!file || fwrite(source, 1, len, file) != len || fclose(file))
		err(2, SOURCE);
}

static bool compile(void)
{
	pid_t pid = fork();
	int status;

	if (!pid) {
		int log = open(COMPLAINTS, O_WRONLY | O_CREAT | O_TRUNC, 0644);
		sigset_t none;

		sigemptyset(&none);
		sigprocmask(SIG_SETMASK, &none, NULL);
		dup2(log, STDOUT_FILENO);
		dup2(log, STDERR_FILENO);
		execlp(compiler_path, compiler_path, SOURCE, COMPILED, NULL);
		warn("%s", compiler_path);
		_exit(127);
	}
	if (pid < 0 || waitpid(pid, &status, 0) < 0)
		err(2, "%s", compiler_path);
	return !status;
}

/* libfdt uses up the overlay that it applies, so it gets a copy. */
static int apply(const struct buffer *overlay, uint32_t seed)
{
	size_t size = base.len + 4 * overlay->len + 4096;
	void *copy = malloc(overlay->len + 1), *tree = malloc(size);
	int error;

	if (!copy || !tree)
		err(2, "malloc");
	memcpy(copy, overlay->data, overlay->len);

	error = fdt_check_full(copy, overlay->len) ?: fdt_open_into(base.data, tree, size) ?:
		fdt_overlay_apply(tree, copy);
	if (!error)
		board_load(tree, seed);
	free(copy);
	free(tree);
	return error;
}

/* @out gets the compiled overlay, or why the board stays as it was. */
int overlay_load(const void *source, size_t len, uint32_t seed, struct buffer *out)
{
	char complaint[128];
	int error;

	write_source(source, len);
	unlink(COMPILED);
	if (!compile() || !buffer_read_file(out, COMPILED)) {
		buffer_read_file(out, COMPLAINTS);
		return -EINVAL;
	}

	error = apply(out, seed);
	if (!error)
		return 0;

	snprintf(complaint, sizeof(complaint), "the overlay does not fit the base board: %s\n",
		 fdt_strerror(error));
	out->len = 0;
	buffer_add(out, complaint, strlen(complaint));
	return -EINVAL;
}
