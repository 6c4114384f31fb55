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
      The panel is a row of character cells, this many pixels apart. A cell must
      hold a glyph, which is 5 wide where the upright panel has 7 rows or more.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 3
    maximum: 1024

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
