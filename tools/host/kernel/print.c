// SPDX-License-Identifier: GPL-2.0-only
/* Formatting, the log and trace events. */
#include "kernel.h"

void (*log_line)(int level, const char *line);
void (*trace_line)(const char *text);

static void print_formatted(FILE *out, const char *fmt, va_list args);

/* Returns the number of letters that follow the "p". */
static int print_pointer(FILE *out, const char *kind, const void *pointer)
{
	if (*kind == 'V') {
		const struct va_format *nested = pointer;

		print_formatted(out, nested->fmt, *nested->va);
		return 1;
	}
	if (*kind == 'e') {
		fprintf(out, "-%s", strerrorname_np(-PTR_ERR(pointer)));
		return 1;
	}
	assert(strstarts(kind, "fw"));
	fputs(pointer ? to_of_node(pointer)->path : "(null)", out);
	return 2;
}

/* The C library does each conversion but the pointers. */
static void print_formatted(FILE *out, const char *fmt, va_list given)
{
	va_list args;

	va_copy(args, given);
	for (; *fmt; fmt++) {
		char spec[32] = "%", *at = spec + 1;

		if (*fmt != '%' || *++fmt == '%') {
			fputc(*fmt, out);
			continue;
		}
		for (; !strchr("cdipsuxX", *fmt); fmt++)
			at += *fmt == '*' ? sprintf(at, "%d", va_arg(args, int)) :
					    sprintf(at, "%c", *fmt);
		*at = *fmt;

		if (*fmt == 'p')
			fmt += print_pointer(out, fmt + 1, va_arg(args, void *));
		else if (!strcmp(spec, "%.0s"))	/* AddressSanitizer takes that for no limit. */
			va_arg(args, char *);
		else if (*fmt == 's')
			fprintf(out, spec, va_arg(args, char *));
		else if (strpbrk(spec, "lz"))
			fprintf(out, spec, va_arg(args, long));
		else
			fprintf(out, spec, va_arg(args, int));
	}
	va_end(args);
}

int vscnprintf(char *buf, size_t size, const char *fmt, va_list args)
{
	char *text;
	size_t len;
	FILE *out = open_memstream(&text, &len);

	print_formatted(out, fmt, args);
	fclose(out);
	if (size)
		strscpy(buf, text, size);
	free(text);
	return size ? min(len, size - 1) : 0;
}

int scnprintf(char *buf, size_t size, const char *fmt, ...)
{
	va_list args;
	int len;

	va_start(args, fmt);
	len = vscnprintf(buf, size, fmt, args);
	va_end(args);
	return len;
}

void panic(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	fputs("# panic: ", stderr);
	print_formatted(stderr, fmt, args);
	fputc('\n', stderr);
	va_end(args);
	abort();
}

void dev_printk(int level, const struct device *dev, const char *fmt, ...)
{
	char line[1024];
	int len = snprintf(line, sizeof(line), "%s %s: ",
			   dev->driver ? dev->driver->name : dev->kind, dev_name(dev));
	va_list args;

	va_start(args, fmt);
	vscnprintf(line + len, sizeof(line) - len, fmt, args);
	va_end(args);
	log_line(level, line);
}

int dev_err_probe(struct device *dev, int error, const char *fmt, ...)
{
	char reason[sizeof(dev->deferred_for)];
	va_list args;

	va_start(args, fmt);
	vscnprintf(reason, sizeof(reason), fmt, args);
	va_end(args);

	if (error == -EPROBE_DEFER)
		strscpy(dev->deferred_for, reason, sizeof(reason));
	else if (error != -ENOMEM)
		dev_err(dev, "error %pe: %s", ERR_PTR(error), reason);
	return error;
}

bool __ratelimit(struct ratelimit_state *limit)
{
	if (!limit->printed || time_is_before_jiffies(limit->begin + limit->interval)) {
		limit->begin = jiffies;
		limit->printed = 0;
	}
	return ++limit->printed <= limit->burst;
}

void host_trace(void (*line)(const char *text))
{
	trace_line = line;
}
