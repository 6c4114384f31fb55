/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The kernel's log since the test began.
 *
 * A complaint is a line at warning level or worse. One that the test neither
 * took nor allowed fails it at teardown. A splat (WARNING:, BUG:, KASAN,
 * lockdep and so on) fails it whatever the test does. Lines that are no one's
 * fault, such as "using dummy regulator", and the driver core's own "probe
 * failed with error" are left out of everything here.
 */
#ifndef LIB_KLOG_H
#define LIB_KLOG_H

#include <stdbool.h>

/* The complaints not yet taken, each ending in a newline, or "". */
char *klog_take(void);
/* Likewise the lines of any level that contain @text; others stay. */
char *klog_take_matching(const char *text);
/* Complaints that contain @text, past or future, do not fail this test. */
void klog_allow(const char *text);

/*
 * Takes the complaints. Returns 0 if there is exactly one and it contains each
 * of the strings given; else prints them and returns -EINVAL.
 *
 *	EXPECT_OK(klog_one_complaint("led@1,1", "max-brightness"));
 */
#define klog_one_complaint(...) klog_one_complaint_of((const char *[]){ __VA_ARGS__, NULL })
int klog_one_complaint_of(const char *const *words);

/* For the fixture: forgets the past; prints what is left and says if all is well. */
void klog_begin(void);
bool klog_clean(void);

#endif
