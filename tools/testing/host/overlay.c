// SPDX-License-Identifier: GPL-2.0-only
/*
 * dtc compiles each board. The preprocessor takes ten times as long, so a source
 * that needs only the bindings' constants gets them filled in here.
 */
#include <ctype.h>
#include <fcntl.h>
#include <glob.h>
#include <libfdt.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "overlay.h"

#define BINDINGS	"#include <dt-bindings/"

static char *constants;		/* "\nNAME VALUE\n" for each */
static void *base;

/* With a NUL behind it */
static char *read_all(int fd, size_t *size)
{
	char *data;

	*size = lseek(fd, 0, SEEK_END);
	data = zalloc(*size + 1);
	if (pread(fd, data, *size, 0) != *size)
		die("cannot read: %m");
	close(fd);
	return data;
}

/* Returns its output, or NULL and its *@errors. */
static char *run(char *const *command, const char *input, size_t *size, char **errors)
{
	posix_spawn_file_actions_t actions;
	int fds[3], status;
	char *output;
	pid_t pid;

	posix_spawn_file_actions_init(&actions);
	for (int i = 0; i < 3; i++) {
		fds[i] = memfd_create("stream", MFD_CLOEXEC);
		posix_spawn_file_actions_adddup2(&actions, fds[i], i);
	}
	if (pwrite(fds[0], input, strlen(input), 0) < 0 ||
	    posix_spawnp(&pid, *command, &actions, NULL, command, environ) ||
	    waitpid(pid, &status, 0) < 0)
		die("cannot start %s", *command);

	close(fds[0]);
	*errors = read_all(fds[2], size);
	output = read_all(fds[1], size);
	return status ? NULL : output;
}

void overlay_start(void)
{
	char name[64], value[64];
	glob_t headers;
	size_t size;

	base = read_all(open(OUTPUT "/base.dtb", O_RDONLY), &size);
	constants = str("\n");
	if (glob(TOP "/tools/host/include/dt-bindings/*/*.h", 0, NULL, &headers))
		die("the bindings' headers are missing");
	for (char **path = headers.gl_pathv; *path; path++)
		for (char *at = read_all(open(*path, O_RDONLY), &size);
		     (at = strstr(at + 1, "#define "));)
			if (sscanf(at, "#define %63s%*[\t]%63s", name, value) == 2)
				append(&constants, "%s %s\n", name, value);
}

/* NULL if it needs more than that */
static char *fill_in(const char *at)
{
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);
	bool enough = true;

	for (size_t len; *at; at += len) {
		char name[80], *found = NULL;

		if (!strncmp(at, BINDINGS, strlen(BINDINGS))) {
			len = strcspn(at, "\n");
			continue;
		}
		enough &= strncmp(at, "#include", 8) && strncmp(at, "#define", 7);
		for (len = 0; isalnum(at[len]) || at[len] == '_'; len++)
			;
		if (isupper(*at) && snprintf(name, sizeof(name), "\n%.*s ", (int)len, at))
			found = strstr(constants, name);
		len = len ?: 1;
		if (found)
			fwrite(found + len + 2, strcspn(found + len + 2, "\n"), 1, out);
		else
			fwrite(at, len, 1, out);
	}
	fclose(out);
	return enough ? text : NULL;
}

void *overlay_merge(const char *source, char **complaint)
{
	static char *const cpp[] = {
		"cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp", "-I",
		TOP "/tools/host/include", "-I", TOP "/dts", "-I", TOP "/dts/emulated", NULL
	};
	static char *const dtc[] = { "dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-", NULL };
	size_t size;
	char *text = fill_in(source) ?: run(cpp, source, &size, complaint);
	char *overlay = text ? run(dtc, text, &size, complaint) : NULL;
	void *tree;
	int error;

	if (!overlay)
		return NULL;

	size = fdt_totalsize(base) + 2 * size;
	tree = zalloc(size);
	error = fdt_open_into(base, tree, size) ?: fdt_overlay_apply(tree, overlay);
	*complaint = error ? str("the overlay does not fit: %s", fdt_strerror(error)) : NULL;
	return error ? NULL : tree;
}
