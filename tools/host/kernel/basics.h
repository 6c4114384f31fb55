/* SPDX-License-Identifier: GPL-2.0-only */
/* Types, arithmetic, lists, strings and memory, as far as the driver uses them. */
#ifndef HOST_BASICS_H
#define HOST_BASICS_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>

/* The kernel counts Latin-1's no-break space among them. */
#undef isspace
#define isspace(c)	((isspace)(c) || (c) == 0xa0)

#include "../host.h"

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	unsigned long long
#define s8	int8_t
#define s32	int32_t
#define s64	long long
#define atomic_t	int
#define umode_t	unsigned short
#define kernel_ulong_t	unsigned long

#define U8_MAX		0xff
#define U32_MAX		0xffffffffU
#define S64_MAX		LLONG_MAX
#define SZ_1M		0x100000
#define PAGE_SIZE	HOST_PAGE_SIZE
#define ERESTARTSYS	512
#define EPROBE_DEFER	517

#define __user
#define __init
#define __exit
#define __must_hold(lock)
#define __printf(a, b)
#define fallthrough	__attribute((fallthrough))
#define READ_ONCE(x)	(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define atomic_xchg(x, value)	__atomic_exchange_n(x, value, __ATOMIC_RELAXED)

/* An option is 1 where it is on, and otherwise must be 0. */
#define IS_ENABLED(option)		(option)
#define CONFIG_FRAMEBUFFER_CONSOLE	0
#define CONFIG_IS31FL37XX_DISPLAY_FB	1
#define CONFIG_LEDS_CLASS_MULTICOLOR	1
#define CONFIG_THERMAL_OF		1

#undef static_assert
#define static_assert(test, ...)	_Static_assert(test, #test)
#define BUILD_BUG_ON_ZERO(test)		((int)sizeof(struct { int:(-!!(test)); }))
#define ARRAY_SIZE(array)		(sizeof(array) / sizeof(*(array)))
#define container_of(ptr, type, member)	((type *)((char *)(ptr) - offsetof(type, member)))
#define flex_array_size(p, member, n)	((n) * sizeof(*(p)->member))
#define struct_size(p, member, n)	(sizeof(*(p)) + flex_array_size(p, member, n))

#define min(a, b)	({ __auto_type a_ = (a) + 0; __auto_type b_ = (b) + 0; a_ < b_ ? a_ : b_; })
#define max(a, b)	({ __auto_type a_ = (a) + 0; __auto_type b_ = (b) + 0; a_ > b_ ? a_ : b_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min3(a, b, c)		min(min(a, b), c)
#define max3(a, b, c)		max(max(a, b), c)
#define min_not_zero(a, b)	(!(a) ? (b) : !(b) ? (a) : min(a, b))
#define clamp(x, low, high)	min(max(x, low), high)
#define clamp_t(type, x, low, high)	clamp((type)(x), (type)(low), (type)(high))
#define swap(a, b)		({ __auto_type was_ = (a); (a) = (b); (b) = was_; })
#define rounddown(x, step)	((x) / (step) * (step))
#define mult_frac(x, n, d)	((x) / (d) * (n) + (x) % (d) * (n) / (d))
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d)	(((n) + (d) / 2) / (d))
#define DIV_ROUND_UP_ULL(n, d)	DIV_ROUND_UP((u64)(n), (u32)(d))
#define DIV64_U64_ROUND_UP(n, d)	DIV_ROUND_UP((u64)(n), (u64)(d))
#define div_u64(n, d)		((u64)(n) / (u32)(d))
#define div_s64(n, d)		((s64)(n) / (s32)(d))
#define div64_u64(n, d)		((u64)(n) / (u64)(d))
#define PAGE_ALIGN(n)		(DIV_ROUND_UP(n, PAGE_SIZE) * PAGE_SIZE)

#define BITS_PER_BYTE		8
#define BITS_TO_BYTES(n)	DIV_ROUND_UP(n, BITS_PER_BYTE)
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	(~0UL >> (63 - (high)) & ~0UL << (low))
#define FIELD_PREP(mask, value)	((unsigned long)(value) << __ffs(mask) & (mask))
#define FIELD_GET(mask, value)	(((value) & (mask)) >> __ffs(mask))
#define DECLARE_BITMAP(name, n)	unsigned long name[DIV_ROUND_UP(n, 64)]
#define __ffs(word)		__builtin_ctzl(word)
#define fls(word)		((word) ? 32 - __builtin_clz(word) : 0)
#define hweight_long(word)	__builtin_popcountl(word)
#define test_bit(n, map)	(!!((map)[(n) / 64] & BIT((n) % 64)))
#define for_each_set_bit(n, map, size) \
	for ((n) = 0; ((n) = find_next_bit(map, size, n)) < (size); (n)++)

static inline unsigned int find_next_bit(const unsigned long *map, unsigned int size,
					 unsigned int n)
{
	while (n < size && !test_bit(n, map))
		n++;
	return n;
}

static inline void __assign_bit(unsigned int n, unsigned long *map, bool value)
{
	map[n / 64] = (map[n / 64] & ~BIT(n % 64)) | (unsigned long)value << n % 64;
}

#define __set_bit(n, map)	__assign_bit(n, map, true)

static inline bool test_and_clear_bit(unsigned int n, unsigned long *map)
{
	bool was = test_bit(n, map);

	__assign_bit(n, map, false);
	return was;
}

static inline bool __test_and_set_bit(unsigned int n, unsigned long *map)
{
	bool was = test_bit(n, map);

	__assign_bit(n, map, true);
	return was;
}

#define ERR_PTR(error)		((void *)(long)(error))
#define ERR_CAST(ptr)		((void *)(ptr))
#define PTR_ERR(ptr)		((long)(ptr))
#define IS_ERR(ptr)		((unsigned long)(ptr) >= -4095UL)
#define IS_ERR_OR_NULL(ptr)	(!(ptr) || IS_ERR(ptr))
#define PTR_ERR_OR_ZERO(ptr)	(IS_ERR(ptr) ? PTR_ERR(ptr) : 0)

struct list_head {
	struct list_head *next, *prev;
};

#define LIST_HEAD_INIT(head)	{ &(head), &(head) }
#define LIST_HEAD(head)		struct list_head head = LIST_HEAD_INIT(head)
#define INIT_LIST_HEAD(head)	(*(head) = (struct list_head)LIST_HEAD_INIT(*(head)))
#define list_empty(head)	((head)->next == (head))
#define list_add_tail(node, head)	list_add(node, (head)->prev)
#define list_first_entry(head, type, member)	container_of((head)->next, type, member)
#define list_last_entry(head, type, member)	container_of((head)->prev, type, member)
#define list_at(pos, member, node)	((pos) = container_of(node, typeof(*(pos)), member))
#define list_for_each_entry(pos, head, member)					\
	for (list_at(pos, member, (head)->next); &(pos)->member != (head);	\
	     list_at(pos, member, (pos)->member.next))
#define list_for_each_entry_reverse(pos, head, member)				\
	for (list_at(pos, member, (head)->prev); &(pos)->member != (head);	\
	     list_at(pos, member, (pos)->member.prev))
#define list_for_each_entry_safe(pos, ahead, head, member)			\
	for (list_at(pos, member, (head)->next);				\
	     &(pos)->member != (head) && list_at(ahead, member, (pos)->member.next);	\
	     (pos) = (ahead))

static inline void list_add(struct list_head *node, struct list_head *head)
{
	*node = (struct list_head){ head->next, head };
	head->next->prev = node;
	head->next = node;
}

static inline void list_del(struct list_head *node)
{
	node->prev->next = node->next;
	node->next->prev = node->prev;
	*node = (struct list_head){};
}

/* string.c */
#define strstarts(text, prefix)	(!strncmp(text, prefix, strlen(prefix)))
#define str_has_prefix(text, prefix)	(strstarts(text, prefix) ? strlen(prefix) : 0)
#define kstrtoint(text, base, value)	kstrto_within(text, base, INT_MIN, INT_MAX, value)
#define kstrtou32(text, base, value)	kstrto_within(text, base, 0, U32_MAX, value)
#define kstrtouint			kstrtou32

ssize_t strscpy(char *to, const char *from, size_t size);
char *skip_spaces(const char *text);
void *memchr_inv(const void *bytes, int value, size_t size);
void string_upper(char *to, const char *from);
int match_string(const char *const *words, size_t count, const char *text);
int kstrtos64(const char *text, unsigned int base, s64 *value);
int kstrto_within(const char *text, unsigned int base, s64 least, s64 most, void *value);

/* memory.c */
#define GFP_KERNEL	0
#define __GFP_ZERO	1
#define __GFP_NOWARN	0
#define kzalloc(size, flags)		kmalloc(size, __GFP_ZERO)
#define kcalloc(n, size, flags)		kzalloc((size_t)(n) * (size), flags)
#define kvmalloc_array(n, size, flags)	kmalloc((size_t)(n) * (size), flags)
#define get_zeroed_page(flags)		((unsigned long)kzalloc(PAGE_SIZE, flags))
#define free_page(page)			kfree((void *)(page))
#define kvmalloc	kmalloc
#define kvzalloc	kzalloc
#define __vmalloc	kmalloc
#define kvfree		kfree
#define vfree		kfree
#define copy_to_user(to, from, size)	(memcpy(to, from, size), 0)

void *kmalloc(size_t size, int flags);
void kfree(const void *memory);
void *kmemdup(const void *from, size_t size, int flags);
char *kmemdup_nul(const char *from, size_t len, int flags);
char *kstrndup(const char *from, size_t most, int flags);
void *vmemdup_user(const void *from, size_t size);

/* print.c. These know %pfw, %pV and %pe. */
struct va_format {
	const char *fmt;
	va_list *va;
};

#define sysfs_emit(page, ...)		scnprintf(page, PAGE_SIZE, __VA_ARGS__)
#define sysfs_emit_at(page, at, ...)	scnprintf((page) + (at), PAGE_SIZE - (at), __VA_ARGS__)

int vscnprintf(char *buf, size_t size, const char *fmt, va_list args);
int scnprintf(char *buf, size_t size, const char *fmt, ...);
__attribute((noreturn)) void panic(const char *fmt, ...);

#endif
