# SPDX-License-Identifier: GPL-2.0-only
# For "sed -E": add our triggers to the closed list in the kernel's leds/common.yaml.
/^ *- default-on$/ {
	s/^( *)- default-on$/&\n\1  # LED breathes on that engine of an IS31FL37xx\n\1- abm1\n\1- abm2\n\1- abm3\n\1  # LED follows the audio input of an IS31FL3730\n\1- audio/
}
