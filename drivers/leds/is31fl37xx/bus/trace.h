/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM is31fl37xx

#if !defined(IS31FL37XX_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define IS31FL37XX_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

#define IS31_TRACE_NAME	32

TRACE_EVENT(is31fl37xx_flush,
	    TP_PROTO(struct device *dev, unsigned int messages, unsigned int bytes, s64 time_us,
		     int error, bool upkeep),
	    TP_ARGS(dev, messages, bytes, time_us, error, upkeep),
	    TP_STRUCT__entry(__array(char, chip, IS31_TRACE_NAME)
			     __field(unsigned int, messages)
			     __field(unsigned int, bytes)
			     __field(s64, time_us)
			     __field(int, error)
			     __field(bool, upkeep)),
	    TP_fast_assign(strscpy(__entry->chip, dev_name(dev), IS31_TRACE_NAME);
			   __entry->messages = messages;
			   __entry->bytes = bytes;
			   __entry->time_us = time_us;
			   __entry->error = error;
			   __entry->upkeep = upkeep;),
	    TP_printk("%s messages=%u bytes=%u time_us=%lld error=%d upkeep=%d", __entry->chip,
		      __entry->messages, __entry->bytes, __entry->time_us, __entry->error,
		      __entry->upkeep)
);

TRACE_EVENT(is31fl37xx_bus_error,
	    TP_PROTO(struct device *dev, unsigned int reg, unsigned int len, int error),
	    TP_ARGS(dev, reg, len, error),
	    TP_STRUCT__entry(__array(char, chip, IS31_TRACE_NAME)
			     __field(unsigned int, reg)
			     __field(unsigned int, len)
			     __field(int, error)),
	    TP_fast_assign(strscpy(__entry->chip, dev_name(dev), IS31_TRACE_NAME);
			   __entry->reg = reg;
			   __entry->len = len;
			   __entry->error = error;),
	    TP_printk("%s page=%u reg=0x%02x len=%u error=%d", __entry->chip,
		      __entry->reg >> 8, __entry->reg & 0xff, __entry->len, __entry->error)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH bus
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
