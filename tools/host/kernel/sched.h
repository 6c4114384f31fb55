/* SPDX-License-Identifier: GPL-2.0-only */
/* Time, locks, waiting and work items. A task gives way only where the kernel's may sleep. */
#ifndef HOST_SCHED_H
#define HOST_SCHED_H

#include "basics.h"

#define HZ			250
#define NSEC_PER_USEC		1000LL
#define NSEC_PER_MSEC		1000000LL
#define TICK_NSEC		(1000 * NSEC_PER_MSEC / HZ)
#define MAX_JIFFY_OFFSET	(LONG_MAX / TICK_NSEC / 2)
#define USEC_PER_MSEC		1000
#define ktime_t			s64

extern u64 suspended_ns;

#define ktime_get_boottime()	((ktime_t)host_now_ns)
#define ktime_get()		((ktime_t)(host_now_ns - suspended_ns))
#define ktime_sub(a, b)		((a) - (b))
#define ktime_add_ns(a, ns)	((ktime_t)((a) + (ns)))
#define ktime_add_ms(a, ms)	ktime_add_ns(a, (ms) * NSEC_PER_MSEC)
#define ktime_before(a, b)	((a) < (b))
#define ktime_us_delta(a, b)	(((a) - (b)) / NSEC_PER_USEC)
#define ktime_ms_delta(a, b)	(((a) - (b)) / NSEC_PER_MSEC)
#define jiffies			((unsigned long)(ktime_get() / TICK_NSEC))
#define msecs_to_jiffies(ms)	DIV_ROUND_UP((unsigned long)(unsigned int)(ms), 1000 / HZ)
#define time_before(a, b)	((long)((a) - (b)) < 0)
#define time_is_after_jiffies(a)	time_before(jiffies, a)
#define time_is_before_jiffies(a)	time_before(a, jiffies)
#define fsleep(us)		host_sleep_ns((us) * NSEC_PER_USEC)

struct task_struct;
extern struct task_struct *current;

void sleep_on(const void *channel);
void wake_up_all(const void *channel);
void might_sleep(void);

#define wait_queue_head_t		char
#define init_waitqueue_head(queue)	((void)(queue))
#define wait_event(queue, condition)	({ while (!(condition)) sleep_on(&(queue)); })
#define wait_event_interruptible(queue, condition)	({ wait_event(queue, condition); 0; })

/* Every kind of lock */
struct mutex {
	struct task_struct *owner;
	unsigned int readers;
};

#define spinlock_t		struct mutex
#define rw_semaphore		mutex
#define DEFINE_MUTEX(name)	struct mutex name
#define mutex_init(lock)	(*(lock) = (struct mutex){})
#define spin_lock_init		mutex_init
#define init_rwsem		mutex_init
#define down_write		mutex_lock
#define up_write		mutex_unlock
#define spin_lock_irq		spin_lock
#define spin_unlock_irq		spin_unlock
#define spin_lock_irqsave(lock, flags)		((flags) = 0, spin_lock(lock))
#define spin_unlock_irqrestore(lock, flags)	((void)(flags), spin_unlock(lock))
#define mutex_lock_nested(lock, depth)		mutex_lock(lock)
#define down_read_nested(lock, depth)		down_read(lock)
#define down_read_interruptible(lock)		(down_read(lock), 0)
#define mutex_is_locked(lock)			(!!(lock)->owner)
#define in_task()				true
#define lockdep_assert_held(lock)		assert((lock)->owner == current)
#define guard(type) \
	struct type *guarded __attribute((cleanup(type##_unguard), unused)) = type##_lock

struct mutex *mutex_lock(struct mutex *lock);
void mutex_unlock(struct mutex *lock);
void mutex_unguard(struct mutex **lock);
void down_read(struct mutex *lock);
void up_read(struct mutex *lock);
void spin_lock(struct mutex *lock);
void spin_unlock(struct mutex *lock);

struct workqueue_struct {
	bool frozen;
};

struct work_struct {
	void (*func)(struct work_struct *work);
	struct workqueue_struct *queue;		/* NULL unless it is pending */
	struct list_head node;
	u64 due_ns;				/* of ktime_get() */
};

struct delayed_work {
	struct work_struct work;
};

extern struct workqueue_struct system_wq[1], system_freezable_wq[1];

#define WQ_UNBOUND	0
#define WQ_HIGHPRI	0
#define alloc_workqueue(...)		system_wq
#define destroy_workqueue(queue)	((void)(queue))
#define INIT_WORK(item, function)	(*(item) = (struct work_struct){ function })
#define INIT_WORK_ONSTACK		INIT_WORK
#define destroy_work_on_stack(item)	assert(!(item)->queue)
#define INIT_DELAYED_WORK(item, function)	INIT_WORK(&(item)->work, function)
#define schedule_work(item)		queue_work(system_wq, item)
#define queue_work(queue, item)		queue_work_in(queue, item, 0)
#define queue_delayed_work(queue, item, delay)	queue_work_in(queue, &(item)->work, delay)
#define mod_delayed_work(queue, item, delay) \
	({ cancel_delayed_work(item); queue_delayed_work(queue, item, delay); })
#define delayed_work_pending(item)	(!!(item)->work.queue)
#define cancel_delayed_work(item)	cancel_work(&(item)->work)
#define cancel_delayed_work_sync(item)	cancel_work_sync(&(item)->work)
#define flush_delayed_work(item)	flush_work(&(item)->work)

bool queue_work_in(struct workqueue_struct *queue, struct work_struct *work, unsigned long delay);
bool cancel_work(struct work_struct *work);
void cancel_work_sync(struct work_struct *work);
void flush_work(struct work_struct *work);

/* For the other stand-ins */
extern u64 (*sched_poll)(void);	/* before each choice; returns when it is next due */
u32 sched_random(u32 bound);

#endif
