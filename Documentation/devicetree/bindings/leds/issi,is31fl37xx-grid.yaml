# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/issi,is31fl37xx-grid.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Grid of pixels on a Lumissil (ISSI) IS31FL37xx LED matrix controller

maintainers:
  - The IS31FL37xx driver project <maintainers@is31fl37xx.invalid>

description:
  A rectangle of pixels on one of the chips in issi,is31fl37xx.yaml. The common
  LED properties hold for every pixel; label and function replace the first and
  the last part of a pixel's name, and max-brightness also scales what a display
  draws. A list may have each pin or color once.

properties:
  issi,cs-pins:
    description: CS pins from left to right. The default is all, ascending.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 39
    items:
      minimum: 1
      maximum: 39

  issi,sw-pins:
    description:
      SW pins from top to bottom. The default is all that issi,scan-rows allows,
      ascending, or 1-8 on the IS31FL3730.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 22
    items:
      minimum: 1
      maximum: 22

  issi,transpose:
    description: SW pins run from left to right, and CS pins from top to bottom.
    type: boolean

  issi,colors:
    description:
      The LED_COLOR_ID_* of each consecutive pin of a pixel, which makes the
      pixels multicolor LEDs. Without it, color may name their one color.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 13
    items:
      enum: [0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 14]

  issi,color-pins:
    description:
      The list that has one pin for each color. The default is "cs" on the
      IS31FL374x and "sw" on the rest.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [sw, cs]

  issi,dots:
    description:
      For irregular wiring, in place of the pin lists. One dot for each
      color, pixel by pixel, row by row. <0 0> is a hole. There are at most
      1024 rows.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 13631488  # 1024 x 1024 pixels of 13 colors
    items:
      items:
        - description: SW pin
          maximum: 22
        - description: CS pin
          maximum: 39

  issi,width:
    description: Pixels in each row of issi,dots.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 1024

  issi,color-max-microamp:
    description: Peak current of each of issi,colors, for white balance.
    minItems: 1
    maxItems: 13

  issi,position:
    description: Where its top left pixel lies on a display's panel.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    items:
      - description: x
        default: 0
      - description: y
        default: 0

  issi,display-only:
    description: The pixels are not LEDs of their own, and only serve a display.
    type: boolean

dependencies:
  issi,width:
    - issi,dots
  issi,color-pins:
    - issi,colors
  issi,dots:
    required:
      - issi,width
    properties:
      issi,cs-pins: false
      issi,sw-pins: false
      issi,transpose: false
      issi,color-pins: false

allOf:
  - $ref: issi,is31fl37xx-leds.yaml#
  - if:
      required:
        - issi,colors
    then:
      properties:
        color:
          enum: [8, 9]
    else:
      properties:
        color:
          enum: [0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 14]

unevaluatedProperties: false
...
