# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_LEDS_IS31FL37XX)		+= leds-is31fl37xx.o
obj-$(CONFIG_LEDS_IS31FL37XX_I2C)	+= leds-is31fl37xx-i2c.o
obj-$(CONFIG_LEDS_IS31FL37XX_SPI)	+= leds-is31fl37xx-spi.o

# From the description to dots
leds-is31fl37xx-y := core.o config.o grid.o layout.o look.o node.o property.o
# What users edit
leds-is31fl37xx-y += abm.o dimmer.o leds.o pattern.o sysfs.o tile.o
# The worker and its steps
leds-is31fl37xx-y += breath.o current.o fault.o flush.o frame.o irq.o upkeep.o worker.o
# The board around the chip
leds-is31fl37xx-y += lines.o power.o registry.o sync.o
# Registers
leds-is31fl37xx-y += bus.o is31fl3730.o is31fl3733.o is31fl3743.o

leds-is31fl37xx-i2c-y := i2c.o
leds-is31fl37xx-spi-y := spi.o

# For trace.h
CFLAGS_worker.o := -I$(src)
