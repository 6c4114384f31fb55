# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/issi,led-matrix-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Display made of IS31FL37xx LED grids

maintainers:
  - The IS31FL37xx driver project <maintainers@is31fl37xx.invalid>

description:
  One panel that joins grids of LEDs on any number of IS31FL37xx chips, on any
  buses. Each grid lies at its issi,position, and the panel reaches from 0,0 to
  their far edges, at most 1024 pixels each way.

properties:
  compatible:
    const: issi,led-matrix-display

  label:
    description: Name of the display, of at most 55 characters.
    pattern: "^[^/]{1,55}$"

  issi,tiles:
    description:
      Single-color or RGB grids. They may not overlap, and each may serve only
      one display.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 1024
    items:
      maxItems: 1

  rotation:
    description:
      Degrees that the panel is mounted counter-clockwise. 90 puts its right
      edge on top.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0

  issi,char-width:
    description:
      The panel is a row of character cells, this many pixels apart.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 3
    maximum: 1024

  issi,point-leds:
    description:
      One led@ node for each cell, the point at that cell's left. Its dot may be
      in no grid.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 1024
    items:
      maxItems: 1

  dimmer:
    description: Names the LED that dims all chips of the display.
    $ref: /schemas/leds/issi,is31fl37xx-leds.yaml#/$defs/dimmer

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
    };
...
