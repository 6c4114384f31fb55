/* SPDX-License-Identifier: GPL-2.0-only */
/* The binding's colours and functions, for machines that have no kernel headers. */
#ifndef HOST_DT_LEDS_H
#define HOST_DT_LEDS_H

#define LED_COLOR_ID_WHITE		0
#define LED_COLOR_ID_RED		1
#define LED_COLOR_ID_GREEN		2
#define LED_COLOR_ID_BLUE		3
#define LED_COLOR_ID_AMBER		4
#define LED_COLOR_ID_VIOLET		5
#define LED_COLOR_ID_YELLOW		6
#define LED_COLOR_ID_IR			7
#define LED_COLOR_ID_MULTI		8
#define LED_COLOR_ID_RGB		9
#define LED_COLOR_ID_PURPLE		10
#define LED_COLOR_ID_ORANGE		11
#define LED_COLOR_ID_PINK		12
#define LED_COLOR_ID_CYAN		13
#define LED_COLOR_ID_LIME		14
#define LED_COLOR_ID_MAX		15

#define LED_FUNCTION_ACTIVITY		"activity"
#define LED_FUNCTION_ALARM		"alarm"
#define LED_FUNCTION_BACKLIGHT		"backlight"
#define LED_FUNCTION_BLUETOOTH		"bluetooth"
#define LED_FUNCTION_BOOT		"boot"
#define LED_FUNCTION_CAPSLOCK		"capslock"
#define LED_FUNCTION_CHARGING		"charging"
#define LED_FUNCTION_CPU		"cpu"
#define LED_FUNCTION_DEBUG		"debug"
#define LED_FUNCTION_DISK		"disk"
#define LED_FUNCTION_DISK_ACTIVITY	"disk-activity"
#define LED_FUNCTION_DISK_ERR		"disk-err"
#define LED_FUNCTION_DISK_READ		"disk-read"
#define LED_FUNCTION_DISK_WRITE		"disk-write"
#define LED_FUNCTION_FAULT		"fault"
#define LED_FUNCTION_FLASH		"flash"
#define LED_FUNCTION_FNLOCK		"fnlock"
#define LED_FUNCTION_HEARTBEAT		"heartbeat"
#define LED_FUNCTION_INDICATOR		"indicator"
#define LED_FUNCTION_KBD_BACKLIGHT	"kbd_backlight"
#define LED_FUNCTION_LAN		"lan"
#define LED_FUNCTION_MAIL		"mail"
#define LED_FUNCTION_MICMUTE		"micmute"
#define LED_FUNCTION_MOBILE		"mobile"
#define LED_FUNCTION_MTD		"mtd"
#define LED_FUNCTION_MUTE		"mute"
#define LED_FUNCTION_NUMLOCK		"numlock"
#define LED_FUNCTION_PANIC		"panic"
#define LED_FUNCTION_PLAYER1		"player-1"
#define LED_FUNCTION_PLAYER2		"player-2"
#define LED_FUNCTION_PLAYER3		"player-3"
#define LED_FUNCTION_PLAYER4		"player-4"
#define LED_FUNCTION_PLAYER5		"player-5"
#define LED_FUNCTION_POWER		"power"
#define LED_FUNCTION_PROGRAMMING	"programming"
#define LED_FUNCTION_RX			"rx"
#define LED_FUNCTION_SCROLLLOCK		"scrolllock"
#define LED_FUNCTION_SD			"sd"
#define LED_FUNCTION_SPEED_LAN		"speed-lan"
#define LED_FUNCTION_SPEED_WAN		"speed-wan"
#define LED_FUNCTION_STANDBY		"standby"
#define LED_FUNCTION_STATUS		"status"
#define LED_FUNCTION_TORCH		"torch"
#define LED_FUNCTION_TX			"tx"
#define LED_FUNCTION_USB		"usb"
#define LED_FUNCTION_WAN		"wan"
#define LED_FUNCTION_WAN_ONLINE		"wan-online"
#define LED_FUNCTION_WLAN		"wlan"
#define LED_FUNCTION_WLAN_2GHZ		"wlan-2ghz"
#define LED_FUNCTION_WLAN_5GHZ		"wlan-5ghz"
#define LED_FUNCTION_WLAN_6GHZ		"wlan-6ghz"
#define LED_FUNCTION_WPS		"wps"

#endif
