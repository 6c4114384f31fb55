// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs the host's tests, prints TAP with a line for each file, and ends with
 * "N passed, N failed". From the environment:
 *
 *   SUITE	directories or files, such as "current" or "current/budget" (all)
 *   TEST	a fixture, a variant or a test, or several of those joined by dots
 *   SEED	for the chips' first registers, the order of work items and the tests (1)
 *   JOBS	how many tests run at once (one a processor)
 *   DEPTH	see check_depth (1)
 *   V		if 1, print each test and its notes
 */
#include <err.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

#define MAX_ENTRIES	4096
#define MAX_CASES	16384
/* Virtual time cannot end a loop that never waits. */
#define CPU_LIMIT_S	300

#define OTHER_CHIPS	(CHIPS_FAMILIES | ONLY(IS31FL3723) | ONLY(IS31FL3746A))

enum entry_kind { ENTRY_TEST, ENTRY_SETUP, ENTRY_VARIANT, ENTRY_RARE_CHIP, ENTRY_OTHER_ANSWERS };

struct entry {
	enum entry_kind kind;
	const char *file, *fixture, *name;
	const void *data;
};

struct test_case {
	const char *suite, *name;
	const struct entry *test;
	const void *variant;
	unsigned int answers;
	pid_t pid;
	int output, status;
	bool done;
};

struct __test_metadata *_metadata;
unsigned int check_depth;

static struct entry entries[MAX_ENTRIES];
static struct test_case cases[MAX_CASES];
static size_t entry_count, case_count;
static bool failed;

static void add_entry(struct entry entry)
{
	if (entry_count == MAX_ENTRIES)
		errx(2, "too many tests");
	entries[entry_count++] = entry;
}

void check_add_test(const char *file, const char *fixture, const char *name,
		    void (*run)(const void *variant))
{
	enum entry_kind kind = strcmp(name, "setup") ? ENTRY_TEST : ENTRY_SETUP;

	add_entry((struct entry){ kind, file, fixture, name, run });
}

void check_add_variant(const char *file, const char *fixture, const char *name, const void *data)
{
	add_entry((struct entry){ ENTRY_VARIANT, file, fixture, name, data });
}

void check_add_chips(const char *file, const char *fixture, unsigned int set)
{
	static const struct chip *chips[CHIP_MODELS];

	for (enum chip_model model = 0; model < CHIP_MODELS; model++) {
		chips[model] = chip_get(model);
		if (ONLY(model) & set)
			add_entry((struct entry){
				ONLY(model) & OTHER_CHIPS ? ENTRY_VARIANT : ENTRY_RARE_CHIP,
				file, fixture, chips[model]->name, &chips[model],
			});
	}
}

void check_add_other_answers(const char *file)
{
	add_entry((struct entry){ ENTRY_OTHER_ANSWERS, file, "" });
}

bool check_report(bool ok, const char *file, int line, const char *test, long long a, long long b)
{
	if (!ok)
		note("%s:%d: expected %s, but they are %lld and %lld", file, line, test, a, b);
	return ok;
}

bool check_strings(bool same, const char *file, int line, const char *a, const char *b)
{
	bool ok = !strcmp(a, b) == same;

	if (!ok)
		note("%s:%d: expected %s\"%s\", got \"%s\"", file, line, same ? "" : "not ", a, b);
	return ok;
}

bool check_go_on(bool fatal)
{
	failed = true;
	if (fatal) {
		board_end();
		exit(1);
	}
	return true;
}

static unsigned int setting(const char *name, unsigned int fallback, unsigned int least)
{
	const char *text = getenv(name);
	char *end;
	unsigned long value;

	if (!text || !*text)
		return fallback;
	value = strtoul(text, &end, 10);
	if (*end || *text == '-' || value < least || value > UINT_MAX)
		errx(2, "%s=%s is not a number from %u up", name, text, least);
	return value;
}

/* Whether @word is @suite, or its directory */
static bool names_suite(const char *word, const char *suite)
{
	return !strncmp(suite, word, strlen(word)) && strchr("/", suite[strlen(word)]);
}

static bool is_chosen(const char *suite, const char *name)
{
	char *suites = str("%s", getenv("SUITE") ?: ""), *words = str("%s", getenv("TEST") ?: "");
	bool chosen = !suites[strspn(suites, " ")];

	for (char *word; (word = strsep(&suites, " "));)
		chosen |= *word && names_suite(word, suite);
	for (char *word; chosen && (word = strsep(&words, "."));)
		chosen = !*word || strstr(str(".%s.", name), str(".%s.", word));
	return chosen;
}

static const char *suite_of(const struct entry *entry)
{
	return str("%.*s", (int)(strlen(entry->file) - strlen(".c")), entry->file);
}

static void add_case(const struct entry *test, const struct entry *variant, unsigned int answers)
{
	char *name = str("%s%s.%s%s%s", answers ? "other." : "", test->fixture,
			 variant ? variant->name : "", variant ? "." : "", test->name);

	if (case_count == MAX_CASES)
		errx(2, "too many tests");
	if (is_chosen(suite_of(test), name))
		cases[case_count++] = (struct test_case){ suite_of(test), name, test,
							  variant ? variant->data : NULL, answers };
}

static void add_cases(const struct entry *test, unsigned int answers)
{
	bool varied = false, again = false;

	for (const struct entry *at = entries; at < entries + entry_count; at++) {
		if (at->kind == ENTRY_TEST || at->kind == ENTRY_SETUP ||
		    strcmp(at->file, test->file))
			continue;
		again |= at->kind == ENTRY_OTHER_ANSWERS;
		if (strcmp(at->fixture, test->fixture))
			continue;
		varied = true;
		if (!answers || at->kind != ENTRY_RARE_CHIP)
			add_case(test, at, answers);
	}
	if (!varied)
		add_case(test, NULL, answers);
	if (again && !answers)
		add_cases(test, HARMLESS_ANSWERS);
}

static void check_suite_names(void)
{
	char *words = str("%s", getenv("SUITE") ?: "");

	for (char *word; (word = strsep(&words, " "));) {
		size_t i = 0;

		while (*word && i < entry_count && !names_suite(word, suite_of(&entries[i])))
			i++;
		if (i == entry_count)
			errx(2, "there is no suite \"%s\"; see tools/testing/host", word);
	}
}

static void start(struct test_case *one)
{
	rlim_t limit = (rlim_t)CPU_LIMIT_S * check_depth;

	fflush(stdout);
	one->output = memfd_create("output", MFD_CLOEXEC);
	one->pid = fork();
	if (one->output < 0 || one->pid < 0)
		err(2, "cannot fork");
	if (one->pid)
		return;

	dup2(one->output, STDOUT_FILENO);
	dup2(one->output, STDERR_FILENO);
	setrlimit(RLIMIT_CPU, &(struct rlimit){ limit, limit });
	system_record_wire(str("%s.%s", one->suite, one->name));
	board_answers = one->answers;
	ASSERT_OK(board_begin());
	for (const struct entry *at = entries; at < one->test; at++)
		if (at->kind == ENTRY_SETUP && !strcmp(at->file, one->test->file) &&
		    !strcmp(at->fixture, one->test->fixture))
			((void (*)(const void *))at->data)(one->variant);
	((void (*)(const void *))one->test->data)(one->variant);
	EXPECT_OK(board_end());
	exit(failed);
}

static void finish(pid_t pid, int status, bool verbose)
{
	struct test_case *one = cases;
	char chunk[4096];
	ssize_t size;

	while (one->pid != pid || one->done)
		one++;
	one->done = true;
	one->status = status;

	lseek(one->output, 0, SEEK_SET);
	while ((status || verbose) && (size = read(one->output, chunk, sizeof(chunk))) > 0)
		fwrite(chunk, 1, size, stdout);
	close(one->output);

	if (WIFSIGNALED(status))
		printf("# %s\n", strsignal(WTERMSIG(status)));
	if (status)
		printf("# FAILED. To repeat it: make check SUITE=%s TEST=%s SEED=%u%s\n",
		       one->suite, one->name, test_seed(),
		       check_depth > 1 ? str(" DEPTH=%u", check_depth) : "");
	else if (verbose)
		printf("# passed: %s %s\n", one->suite, one->name);
}

/* Prints the files whose tests are all done. Returns how many tests those have had. */
static size_t report(size_t *bad)
{
	static size_t first, next, files, bad_here;

	for (; next < case_count && cases[next].done; next++) {
		bad_here += !!cases[next].status;
		if (next + 1 < case_count && !strcmp(cases[next + 1].suite, cases[next].suite))
			continue;
		printf("%sok %zu %s # %zu tests\n", bad_here ? "not " : "", ++files,
		       cases[next].suite, next + 1 - first);
		*bad += bad_here;
		bad_here = 0;
		first = next + 1;
		if (first == case_count)
			printf("1..%zu\n", files);
	}
	return first;
}

/* The tests never free. The driver's memory is counted instead. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0:quarantine_size_mb=8:malloc_context_size=8";
}

int main(void)
{
	unsigned int running = 0, jobs = setting("JOBS", sysconf(_SC_NPROCESSORS_ONLN), 1);
	bool verbose = setting("V", 0, 0);
	size_t started = 0, bad = 0;

	check_depth = setting("DEPTH", 1, 1);
	host_seed(setting("SEED", 1, 0));
	check_suite_names();
	for (const struct entry *at = entries; at < entries + entry_count; at++)
		if (at->kind == ENTRY_TEST)
			add_cases(at, 0);
	system_start();
	/* The log has nowhere to go until it is first read. */
	klog_take();

	printf("TAP version 13\n");
	while (report(&bad) < case_count) {
		int status;
		pid_t pid;

		for (; running < jobs && started < case_count; running++)
			start(&cases[started++]);
		pid = wait(&status);
		if (pid < 0)
			err(2, "wait");
		finish(pid, status, verbose);
		running--;
	}
	if (!case_count)
		printf("1..0\n# No test ran\n");
	printf("%zu passed, %zu failed\n", case_count - bad, bad);
	return bad || !case_count;
}
