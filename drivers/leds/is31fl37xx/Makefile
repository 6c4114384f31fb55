# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_LEDS_IS31FL37XX)		+= leds-is31fl37xx.o
obj-$(CONFIG_LEDS_IS31FL37XX_I2C)	+= leds-is31fl37xx-i2c.o
obj-$(CONFIG_LEDS_IS31FL37XX_SPI)	+= leds-is31fl37xx-spi.o

# The layers, from the top down
leds-is31fl37xx-y := probe.o
leds-is31fl37xx-y += $(addprefix class/,abm.o blink.o dimmer.o input.o leds.o paint.o \
					pattern.o registry.o sysfs.o tile.o)
leds-is31fl37xx-y += $(addprefix worker/,detect.o flush.o irq.o power.o step.o sync.o upkeep.o \
					 worker.o)
leds-is31fl37xx-y += $(addprefix state/,breath.o current.o frame.o)
leds-is31fl37xx-y += $(addprefix describe/,config.o display.o grid.o layout.o led.o limit.o \
					   node.o property.o rules.o split.o unused.o)
leds-is31fl37xx-y += $(addprefix chips/,access.o hw.o is31fl3730.o is31fl3731.o \
					is31fl3731-effects.o is31fl3733.o is31fl3741.o \
					is31fl3743.o onoff.o parts.o scaled.o)
leds-is31fl37xx-y += $(addprefix bus/,lines.o supplies.o transfer.o)

leds-is31fl37xx-i2c-y := i2c.o
leds-is31fl37xx-spi-y := spi.o

ccflags-y += -I$(src)
