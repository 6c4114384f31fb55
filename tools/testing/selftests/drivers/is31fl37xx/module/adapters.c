// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter and an SPI controller with the limits of real ones, each bus
 * number 9, which pass what they accept to the node in "emulator,parent".
 *
 * compatible	"is31fl37xx-test,i2c" or "is31fl37xx-test,spi"
 * limit	The most bytes in a message.
 * undeclared	Drivers are not told the limit, but longer messages are refused.
 * smbus-byte	In place of a limit: only SMBus byte data.
 * smbus-block	Likewise, and I2C blocks.
 * smbus-plain	Likewise, but a read is one byte with no register.
 * uncombined	An I2C transfer is one message. That too may be undeclared.
 *
 * They complain of a buffer on the stack, which real ones map for DMA, and of a
 * read that leaves MISO no margin. At shutdown the SPI controller removes its
 * devices, as the Raspberry Pi's does.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "adapters.h"

#define LIMITED_BUS	9
#define BRIDGE_BYTES	200
/* MISO is valid 39 ns after the edge, and takes 17 ns to settle. */
#define MAX_READ_HZ	8000000

static unsigned int refusals;
module_param(refusals, uint, 0644);
MODULE_PARM_DESC(refusals, "I2C transfers to fail with EINVAL, from the next burst on");

struct limited {
	struct device *parent;
	u32 limit;
	bool undeclared;
	bool uncombined;
	bool refusing;
	u32 functionality;
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u8 frame[1 + BRIDGE_BYTES];
};

static int limited_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct limited *limited = i2c_get_adapdata(adapter);
	int i;

	if (refusals && (limited->refusing || msgs[count - 1].len > 2)) {
		limited->refusing = --refusals;
		return -EINVAL;
	}
	if (limited->uncombined && count > 1)
		return -EOPNOTSUPP;

	for (i = 0; i < count; i++) {
		if (msgs[i].len > limited->limit)
			return -EOPNOTSUPP;
		if (object_is_on_stack(msgs[i].buf))
			dev_err(&adapter->dev, "given a buffer on the stack\n");
	}

	return i2c_transfer(to_i2c_adapter(limited->parent), msgs, count);
}

static int limited_smbus_xfer(struct i2c_adapter *adapter, u16 addr, unsigned short flags,
			      char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct limited *limited = i2c_get_adapdata(adapter);
	u32 needs = 0;

	if (size == I2C_SMBUS_BYTE)
		needs = I2C_FUNC_SMBUS_BYTE;
	else if (size == I2C_SMBUS_I2C_BLOCK_DATA)
		needs = I2C_FUNC_SMBUS_I2C_BLOCK;
	else if (size == I2C_SMBUS_BYTE_DATA)
		needs = read_write == I2C_SMBUS_READ ? I2C_FUNC_SMBUS_READ_BYTE_DATA :
						       I2C_FUNC_SMBUS_WRITE_BYTE_DATA;

	if (!(limited->functionality & needs)) {
		dev_err(&adapter->dev, "asked for SMBus transfer %d\n", size);
		return -EOPNOTSUPP;
	}

	return i2c_smbus_xfer(to_i2c_adapter(limited->parent), addr, flags, read_write, command,
			      size, data);
}

static u32 limited_functionality(struct i2c_adapter *adapter)
{
	struct limited *limited = i2c_get_adapdata(adapter);

	return limited->functionality;
}

static const struct i2c_algorithm limited_i2c = {
	.master_xfer = limited_i2c_xfer,
	.functionality = limited_functionality,
};

static const struct i2c_algorithm limited_smbus = {
	.smbus_xfer = limited_smbus_xfer,
	.functionality = limited_functionality,
};

static void limited_i2c_remove(void *adapter)
{
	i2c_del_adapter(adapter);
}

static int limited_i2c_add(struct device *dev, struct limited *limited)
{
	struct i2c_adapter *adapter = &limited->adapter;

	if (!i2c_verify_adapter(limited->parent))
		return -EINVAL;

	adapter->algo = &limited_smbus;
	limited->functionality = I2C_FUNC_SMBUS_BYTE_DATA;
	if (of_property_read_bool(dev->of_node, "smbus-block")) {
		limited->functionality |= I2C_FUNC_SMBUS_I2C_BLOCK;
	} else if (of_property_read_bool(dev->of_node, "smbus-plain")) {
		limited->functionality = I2C_FUNC_SMBUS_WRITE_BYTE_DATA | I2C_FUNC_SMBUS_BYTE;
	} else if (!of_property_read_bool(dev->of_node, "smbus-byte")) {
		adapter->algo = &limited_i2c;
		limited->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	}

	limited->uncombined = of_property_read_bool(dev->of_node, "uncombined");
	limited->quirks.max_num_msgs = limited->uncombined;
	limited->quirks.max_write_len = limited->limit;
	limited->quirks.max_read_len = limited->limit;
	if (!limited->undeclared)
		adapter->quirks = &limited->quirks;

	/* As its child, this adapter may take the real one's lock inside its own. */
	adapter->dev.parent = limited->parent;
	adapter->dev.of_node = dev->of_node;
	adapter->owner = THIS_MODULE;
	adapter->nr = LIMITED_BUS;
	strscpy(adapter->name, "limited", sizeof(adapter->name));
	i2c_set_adapdata(adapter, limited);

	return i2c_add_numbered_adapter(adapter) ?:
	       devm_add_action_or_reset(dev, limited_i2c_remove, adapter);
}

/*
 * SPI controllers cannot nest their locks, so this speaks to the real one's
 * I2C bridge: a byte that picks chip select 0, then the frame.
 */
static int limited_spi_exchange(struct limited *limited, struct spi_message *message)
{
	struct i2c_client *bridge = to_i2c_client(limited->parent);
	struct spi_transfer *transfer;
	u8 *frame = limited->frame;
	bool reads = false;
	int ret, len = 0;

	if (message->frame_length > min_t(u32, limited->limit, BRIDGE_BYTES))
		return -EMSGSIZE;

	memset(frame, 0, sizeof(limited->frame));
	frame[0] = BIT(0);
	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		if (transfer->tx_buf)
			memcpy(frame + 1 + len, transfer->tx_buf, transfer->len);
		if (object_is_on_stack(transfer->tx_buf) || object_is_on_stack(transfer->rx_buf))
			dev_err(&bridge->dev, "given a buffer on the stack\n");
		if (transfer->rx_buf && transfer->speed_hz > MAX_READ_HZ)
			dev_err(&bridge->dev, "asked to read at %u Hz\n", transfer->speed_hz);
		reads |= !!transfer->rx_buf;
		len += transfer->len;
	}

	ret = i2c_master_send(bridge, frame, 1 + len);
	if (ret >= 0 && reads)
		ret = i2c_master_recv(bridge, frame, len);
	if (ret < 0)
		return ret;

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		if (transfer->rx_buf)
			memcpy(transfer->rx_buf, frame + message->actual_length, transfer->len);
		message->actual_length += transfer->len;
	}

	return 0;
}

static int limited_spi_transfer(struct spi_controller *host, struct spi_message *message)
{
	struct limited *limited = spi_controller_get_devdata(host);

	message->status = limited_spi_exchange(limited, message);
	if (message->status == -EMSGSIZE && !limited->undeclared)
		dev_err(&host->dev, "asked for %u bytes\n", message->frame_length);
	spi_finalize_current_message(host);

	return 0;
}

static size_t limited_spi_size(struct spi_device *spi)
{
	struct limited *limited = spi_controller_get_devdata(spi->controller);

	return limited->undeclared ? SIZE_MAX : limited->limit;
}

static int limited_spi_add(struct device *dev, struct limited *limited)
{
	struct spi_controller *host;

	if (!i2c_verify_client(limited->parent))
		return -EINVAL;

	host = devm_spi_alloc_host(dev, 0);
	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, limited);
	host->dev.of_node = dev->of_node;
	host->bus_num = LIMITED_BUS;
	host->num_chipselect = 1;
	host->transfer_one_message = limited_spi_transfer;
	host->max_message_size = limited_spi_size;
	dev_set_drvdata(dev, host);

	return devm_spi_register_controller(dev, host);
}

static void limited_put_parent(void *parent)
{
	put_device(parent);
}

static int limited_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *parent;
	struct limited *limited;
	int ret;

	limited = devm_kzalloc(dev, sizeof(*limited), GFP_KERNEL);
	if (!limited)
		return -ENOMEM;

	of_property_read_u32(dev->of_node, "limit", &limited->limit);
	limited->undeclared = of_property_read_bool(dev->of_node, "undeclared");

	parent = of_parse_phandle(dev->of_node, "emulator,parent", 0);
	if (parent)
		limited->parent = bus_find_device_by_of_node(&i2c_bus_type, parent);
	of_node_put(parent);
	if (!limited->parent)
		return dev_err_probe(dev, -EINVAL, "emulator,parent must point to a bus\n");

	ret = devm_add_action_or_reset(dev, limited_put_parent, limited->parent);
	if (ret)
		return ret;

	if (of_device_is_compatible(dev->of_node, "is31fl37xx-test,spi"))
		return limited_spi_add(dev, limited);

	return limited_i2c_add(dev, limited);
}

static int limited_spi_remove_device(struct device *dev, void *data)
{
	spi_unregister_device(to_spi_device(dev));

	return 0;
}

static void limited_shutdown(struct platform_device *pdev)
{
	struct spi_controller *host = platform_get_drvdata(pdev);

	if (host)
		device_for_each_child(&host->dev, NULL, limited_spi_remove_device);
}

static const struct of_device_id limited_of_match[] = {
	{ .compatible = "is31fl37xx-test,i2c" },
	{ .compatible = "is31fl37xx-test,spi" },
	{ }
};

struct platform_driver limited_adapter_driver = {
	.driver = {
		.name = "is31fl37xx-test",
		.of_match_table = limited_of_match,
	},
	.probe = limited_probe,
	.shutdown = limited_shutdown,
};
