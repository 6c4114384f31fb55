// SPDX-License-Identifier: GPL-2.0-only
/* Length limits, differences and counting, on top of regmap. */

#include <linux/minmax.h>
#include <linux/slab.h>

#include "bus/bus.h"

#define CREATE_TRACE_POINTS
#include "bus/trace.h"

/* A write from @out, or else a read into @in */
struct is31_request {
	unsigned int reg;
	const u8 *out;
	u8 *in;
};

static int is31_gather_write(void *context, const void *reg, size_t reg_len, const void *data,
			     size_t len)
{
	struct is31_bus *bus = context;

	memcpy(bus->message, reg, reg_len);
	memcpy(bus->message + reg_len, data, len);

	return bus->port.send(bus->dev, bus->message, reg_len + len);
}

static int is31_plain_write(void *context, const void *data, size_t len)
{
	return is31_gather_write(context, data, len, data, 0);
}

static int is31_plain_read(void *context, const void *reg, size_t reg_len, void *data, size_t len)
{
	struct is31_bus *bus = context;
	int ret = bus->port.fetch(bus->dev, reg, reg_len, bus->message, len);

	if (!ret)
		memcpy(data, bus->message, len);

	return ret;
}

/* regmap's own buses allocate for each long write, and read SPI as fast as they write. */
static const struct regmap_bus is31_regmap_bus = {
	.write = is31_plain_write,
	.gather_write = is31_gather_write,
	.read = is31_plain_read,
};

int is31_bus_init(struct is31_bus *bus, struct device *dev, const struct is31_port *port,
		  const struct regmap_config *config)
{
	bus->dev = dev;
	bus->port = *port;
	bus->port.max_write = min_t(size_t, port->max_write, IS31_MAX_BURST);
	bus->port.max_read = min_t(size_t, port->max_read, IS31_MAX_BURST);
	bus->longest_write = 1;
	bus->longest_read = 1;
	bus->reg_mask = GENMASK(config->reg_bits - 1, 0);
	mutex_init(&bus->lock);

	bus->message = devm_kzalloc(dev, IS31_HEADER_BYTES + IS31_MAX_BURST, GFP_KERNEL);
	if (!bus->message)
		return -ENOMEM;

	bus->regmap = devm_regmap_init(dev, &is31_regmap_bus, bus, config);

	return PTR_ERR_OR_ZERO(bus->regmap);
}

static int is31_account(struct is31_bus *bus, unsigned int reg, size_t len, int ret)
{
	lockdep_assert_held(&bus->lock);

	bus->messages++;
	bus->bytes += len + IS31_HEADER_BYTES;
	if (ret) {
		trace_is31fl37xx_bus_error(bus->dev, reg, len, ret);
		WRITE_ONCE(bus->errors, bus->errors + 1);
	}

	return ret;
}

static int is31_attempt(struct is31_bus *bus, const struct is31_request *request, size_t len)
{
	unsigned int value = 0, address = request->reg & bus->reg_mask;
	int ret;

	if (request->out && len == 1)
		return regmap_write(bus->regmap, address, *request->out);
	if (request->out)
		return regmap_raw_write(bus->regmap, address, request->out, len);
	if (len > 1)
		return regmap_raw_read(bus->regmap, address, request->in, len);

	ret = regmap_read(bus->regmap, address, &value);
	*request->in = value;

	return ret;
}

static bool is31_is_refusal(int ret)
{
	return ret == -EOPNOTSUPP || ret == -EINVAL || ret == -EMSGSIZE;
}

/*
 * Some adapters declare no limit, and refuse a long message before sending it.
 * A passing fault can give the same errors. So a limit is believed only of a
 * length that has never passed, and that is refused again once a shorter has.
 */
static int is31_find_limit(struct is31_bus *bus, const struct is31_request *request, size_t *len,
			   size_t longest, int refusal)
{
	size_t part = *len;
	int ret = refusal;

	while (is31_is_refusal(ret) && part > longest) {
		part = max(part / 2, longest);
		ret = is31_attempt(bus, request, part);
	}
	if (ret)
		return ret;

	if (!is31_is_refusal(is31_attempt(bus, request, *len)))
		return refusal;

	dev_info(bus->dev, "the adapter refuses %s of %zu bytes, so they go in pieces of %zu\n",
		 request->out ? "writes" : "reads", *len, part);
	*len = part;

	return 0;
}

/* One message, of as much of @len as the adapter takes. Returns that, or an error. */
static int is31_carry(struct is31_bus *bus, const struct is31_request *request, size_t len)
{
	size_t *longest = request->out ? &bus->longest_write : &bus->longest_read;
	size_t *limit = request->out ? &bus->port.max_write : &bus->port.max_read;
	int ret;

	len = min(len, *limit);
	ret = is31_attempt(bus, request, len);
	if (is31_is_refusal(ret)) {
		ret = is31_find_limit(bus, request, &len, *longest, ret);
		if (!ret)
			*limit = len;
	}
	if (is31_account(bus, request->reg, len, ret))
		return ret;

	*longest = max(*longest, len);

	return len;
}

int is31_bus_write(struct is31_bus *bus, unsigned int reg, const u8 *data, size_t len)
{
	size_t done;
	int ret;

	for (done = 0; done < len; done += ret) {
		struct is31_request request = { .reg = reg + done, .out = data + done };

		ret = is31_carry(bus, &request, len - done);
		if (ret < 0)
			return ret;
	}

	return 0;
}

int is31_bus_read(struct is31_bus *bus, unsigned int reg, u8 *data, size_t len)
{
	size_t done;
	int ret;

	for (done = 0; done < len; done += ret) {
		struct is31_request request = { .reg = reg + done, .in = data + done };

		bus->messages += bus->port.split_reads;
		bus->bytes += bus->port.split_reads;
		ret = is31_carry(bus, &request, len - done);
		if (ret < 0)
			return ret;
	}

	return 0;
}

/*
 * The length of the write that starts with a byte that differs. A new message
 * costs its header, so up to that many unchanged bytes are cheaper to send again.
 */
size_t is31_bus_span(const struct is31_bus *bus, const u8 *old, const u8 *new, size_t len)
{
	size_t i, end = 1;

	for (i = 1; i < min(len, bus->port.max_write) && i - end <= IS31_HEADER_BYTES; i++)
		if (old[i] != new[i])
			end = i + 1;

	return end;
}

/* These two enclose a step of the worker, for counting and tracing. */
void is31_bus_begin(struct is31_bus *bus)
{
	bus->messages = 0;
	bus->bytes = 0;
	bus->started = trace_is31fl37xx_flush_enabled() ? ktime_get() : 0;
}

void is31_bus_end(struct is31_bus *bus, int error, bool upkeep)
{
	if (bus->started && bus->messages)
		trace_is31fl37xx_flush(bus->dev, bus->messages, bus->bytes,
				       ktime_us_delta(ktime_get(), bus->started), error, upkeep);
}
