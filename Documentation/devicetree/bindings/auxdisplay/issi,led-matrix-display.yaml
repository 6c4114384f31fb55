# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/issi,led-matrix-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display made of IS31FL37xx LED grids

maintainers:
  - The IS31FL37xx driver project <maintainers@is31fl37xx.invalid>

description:
  A display joins grids of LEDs into one panel. The grids may be on any
  IS31FL37xx chips and buses, and each is placed at its issi,position. The panel
  extends from 0,0 to the farthest grid edges, up to 1024x1024 pixels.

properties:
  compatible:
    const: issi,led-matrix-display

  label:
    description: Name of the display, up to 55 characters.
    pattern: "^[^/]{1,55}$"

  issi,tiles:
    description:
      The single-color or RGB grids that form the display. They must not overlap
      or belong to another display.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 1024
    items:
      maxItems: 1

  rotation:
    description:
      How far the panel is turned counter-clockwise, in degrees. At 90, its
      right edge is on top.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  issi,char-width:
    description:
      The panel is a row of character cells. This is their pitch in pixels.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 3
    maximum: 1024

  issi,point-leds:
    description:
      For each character cell, the led@ node of the decimal point at its left.
      These dots must not be in a grid.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 1024
    items:
      maxItems: 1

  issi,default-message:
    description:
      Text that the display shows initially, up to 4094 bytes of UTF-8.
    $ref: /schemas/types.yaml#/definitions/string

  fill:
    description:
      An LED that lights all pixels of the display. If default-state or a
      default trigger turns it on, it turns off when software first shows a
      message or picture.
    type: object
    $ref: /schemas/leds/issi,is31fl37xx-leds.yaml#
    unevaluatedProperties: false

    properties:
      led-max-microamp: false

      issi,default-intensity:
        description: Initial intensities of red, green and blue.
        $ref: /schemas/types.yaml#/definitions/uint32-array
        minItems: 3
        maxItems: 3
        items:
          maximum: 255

  dimmer:
    description: An LED whose brightness dims all chips of the display.
    type: object
    $ref: /schemas/leds/issi,is31fl37xx-leds.yaml#
    unevaluatedProperties: false

    properties:
      led-max-microamp: false

      issi,picture-only:
        description:
          The dimmer affects only what the display shows, not the other LEDs on
          the same chips.
        type: boolean

dependencies:
  issi,point-leds: ["issi,char-width"]

required:
  - compatible
  - issi,tiles

additionalProperties: false

examples:
  - |
    display {
        compatible = "issi,led-matrix-display";
        label = "front";
        issi,tiles = <&left_grid>, <&right_grid>;
        rotation = <180>;
        issi,char-width = <8>;
        issi,default-message = "Hello";

        fill {
            function = "status";
            linux,default-trigger = "heartbeat";
        };
    };
...
