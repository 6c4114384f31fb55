// SPDX-License-Identifier: GPL-2.0-only
/* One processor in virtual time. Each running work item is a task with a stack of its own. */
#include <ucontext.h>

#include "sched.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/common_interface_defs.h>
#else
#define __sanitizer_start_switch_fiber(...)
#define __sanitizer_finish_switch_fiber(...)
#endif

#define MAX_TASKS	256
#define STACK_SIZE	(128 * 1024)

struct task_struct {
	ucontext_t context;
	const void *stack;
	size_t stack_size;
	struct work_struct *work;	/* NULL for the program's own task, and for a free one */
	const void *channel;		/* what it waits for, beside @wake_ns */
	u64 wake_ns;
};

uint64_t host_now_ns = 1000 * NSEC_PER_MSEC;
unsigned long host_wakeups;
u64 suspended_ns;
u64 (*sched_poll)(void);
struct workqueue_struct system_wq[1], system_freezable_wq[1];

static struct task_struct tasks[MAX_TASKS];
struct task_struct *current = tasks;
static struct task_struct *previous;
static unsigned int task_count = 1, spinlocks_held;
static LIST_HEAD(pending);
static u64 random_state;

void host_seed(uint32_t seed)
{
	random_state = seed;
}

u32 sched_random(u32 bound)
{
	if (!random_state)
		return bound - 1;

	random_state = random_state * 6364136223846793005ULL + 1442695040888963407ULL;
	return (random_state >> 32) * bound >> 32;
}

static bool is_running(const struct work_struct *work)
{
	for (unsigned int i = 1; i < task_count; i++)
		if (tasks[i].work == work)
			return true;
	return false;
}

static void switch_to(struct task_struct *next)
{
	struct task_struct *self = current;

	if (next == self)
		return;

	/* This returns a second time when the task is picked again. */
	previous = NULL;
	getcontext(&self->context);
	if (!previous) {
		previous = self;
		current = next;
		__sanitizer_start_switch_fiber(NULL, next->stack, next->stack_size);
		setcontext(&next->context);
	}
	__sanitizer_finish_switch_fiber(NULL, &previous->stack, &previous->stack_size);
}

static void schedule(void);

static void run_work_items(void)
{
	__sanitizer_finish_switch_fiber(NULL, &previous->stack, &previous->stack_size);
	for (;;) {
		host_wakeups++;
		current->work->func(current->work);
		current->work = NULL;
		current->wake_ns = HOST_NEVER;
		wake_up_all(&pending);
		schedule();
	}
}

static struct task_struct *start_work(struct work_struct *work)
{
	struct task_struct *task = tasks + 1;

	while (task->work)
		if (++task == tasks + MAX_TASKS)
			panic("too many work items run at once");

	if (task == tasks + task_count) {
		task_count++;
		getcontext(&task->context);
		task->context.uc_stack.ss_sp = malloc(STACK_SIZE);
		task->context.uc_stack.ss_size = STACK_SIZE;
		task->stack = task->context.uc_stack.ss_sp;
		task->stack_size = STACK_SIZE;
		makecontext(&task->context, run_work_items, 0);
	}
	cancel_work(work);
	task->work = work;
	task->wake_ns = 0;
	return task;
}

static u64 due_ns(const struct work_struct *work)
{
	return work->queue->frozen || is_running(work) ? HOST_NEVER : work->due_ns + suspended_ns;
}

/* Runs any one of the tasks and work items that are ready, moving time on until one is. */
static void schedule(void)
{
	struct work_struct *work, *chosen_work = NULL;
	struct task_struct *chosen = NULL;
	unsigned int ready = 0;

	while (!ready) {
		u64 next_ns = sched_poll();

		for (struct task_struct *task = tasks; task < tasks + task_count; task++) {
			if (task->wake_ns <= host_now_ns && (!ready++ || !sched_random(ready)))
				chosen = task;
			next_ns = min(next_ns, task->wake_ns);
		}
		list_for_each_entry(work, &pending, node) {
			u64 due = due_ns(work);

			if (due <= host_now_ns && (!ready++ || !sched_random(ready)))
				chosen_work = work;
			next_ns = min(next_ns, due);
		}
		if (!ready && next_ns == HOST_NEVER)
			panic("deadlock: every task waits, and no timer is set");
		if (!ready)
			host_now_ns = next_ns;
	}
	switch_to(chosen_work ? start_work(chosen_work) : chosen);
}

void might_sleep(void)
{
	if (spinlocks_held)
		panic("sleeping with a spinlock held");
}

static void sleep_until(const void *channel, u64 wake_ns)
{
	might_sleep();
	current->channel = channel;
	current->wake_ns = wake_ns;
	schedule();
	current->channel = NULL;
}

void sleep_on(const void *channel)
{
	sleep_until(channel, HOST_NEVER);
}

void wake_up_all(const void *channel)
{
	for (unsigned int i = 0; i < task_count; i++)
		if (tasks[i].channel == channel)
			tasks[i].wake_ns = 0;
}

void host_sleep_ns(uint64_t ns)
{
	sleep_until(NULL, host_now_ns + ns);
}

void host_wait_for_work(uint64_t limit_ns)
{
	sleep_until(&pending, host_now_ns + limit_ns);
}

static bool at_rest(void)
{
	struct work_struct *work;

	sched_poll();
	list_for_each_entry(work, &pending, node)
		if (due_ns(work) <= host_now_ns)
			return false;
	for (unsigned int i = 1; i < task_count; i++)
		if (tasks[i].work)
			return false;
	return true;
}

int host_wait_for_rest(uint64_t limit_ns)
{
	u64 end_ns = host_now_ns + limit_ns;

	while (!at_rest() && host_now_ns < end_ns)
		sleep_until(&pending, end_ns);
	return at_rest() ? 0 : -ETIMEDOUT;
}

/* Another task may come first, as on a second processor. */
struct mutex *mutex_lock(struct mutex *lock)
{
	if (lock->owner == current)
		panic("a task takes a lock that it holds");
	host_sleep_ns(0);
	wait_event(*lock, !lock->owner && !lock->readers);
	lock->owner = current;
	return lock;
}

void mutex_unlock(struct mutex *lock)
{
	lockdep_assert_held(lock);
	lock->owner = NULL;
	wake_up_all(lock);
}

void mutex_unguard(struct mutex **lock)
{
	mutex_unlock(*lock);
}

void down_read(struct mutex *lock)
{
	wait_event(*lock, !lock->owner);
	lock->readers++;
}

void up_read(struct mutex *lock)
{
	assert(lock->readers);
	lock->readers--;
	wake_up_all(lock);
}

void spin_lock(struct mutex *lock)
{
	assert(!lock->owner);
	lock->owner = current;
	spinlocks_held++;
}

void spin_unlock(struct mutex *lock)
{
	lockdep_assert_held(lock);
	lock->owner = NULL;
	spinlocks_held--;
}

bool queue_work_in(struct workqueue_struct *queue, struct work_struct *work, unsigned long delay)
{
	if (work->queue)
		return false;

	work->queue = queue;
	work->due_ns = delay ? (jiffies + delay) * TICK_NSEC : 0;
	list_add_tail(&work->node, &pending);
	return true;
}

bool cancel_work(struct work_struct *work)
{
	if (!work->queue)
		return false;

	work->queue = NULL;
	list_del(&work->node);
	wake_up_all(&pending);
	return true;
}

void cancel_work_sync(struct work_struct *work)
{
	for (cancel_work(work); is_running(work); cancel_work(work))
		sleep_on(&pending);
}

void flush_work(struct work_struct *work)
{
	work->due_ns = 0;
	wait_event(pending, !work->queue && !is_running(work));
}
