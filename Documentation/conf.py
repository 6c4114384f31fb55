# SPDX-License-Identifier: GPL-2.0-only
# For building the manual outside a kernel tree.
project: str = "IS31FL37xx for Linux"
root_doc: str = "leds/is31fl37xx/index"
highlight_language: str = "none"
html_show_copyright: bool = False
