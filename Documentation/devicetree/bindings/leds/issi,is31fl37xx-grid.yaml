# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/issi,is31fl37xx-grid.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Grid of pixels on a Lumissil (ISSI) IS31FL37xx LED matrix controller

maintainers:
  - The IS31FL37xx driver project <maintainers@is31fl37xx.invalid>

description:
  A grid is a rectangle of pixels on a chip from issi,is31fl37xx.yaml. The
  common LED properties apply to every pixel. The label replaces the first part
  of each pixel's name, and the function replaces the word "pixel". The
  max-brightness also scales a display's picture. A pin list must not repeat a
  pin. If a grid of LEDs shares a dot with an issi,display-only grid, only the
  latter can join a display.

properties:
  issi,cs-pins:
    description:
      CS pins from left to right. The default is all pins, in ascending order.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 39
    items:
      minimum: 1
      maximum: 39

  issi,sw-pins:
    description:
      SW pins from top to bottom. The default is all pins that issi,scan-rows
      allows, in ascending order, or 1-8 on the IS31FL3730.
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
      The LED_COLOR_ID_* of each pin of a pixel, in order. This makes the pixels
      multicolor LEDs. Dots of the same color show the same level. For
      single-color pixels, use color instead.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 13
    items:
      enum: [0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 14]

  issi,color-pins:
    description:
      Which pin list has one pin per color. The default is "cs" on the
      IS31FL374x and "sw" on other chips.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [sw, cs]

  issi,dots:
    description:
      Replaces the pin lists for irregular wiring. List one dot per color, pixel
      by pixel and row by row, for at most 1024 rows. <0 0> leaves a hole.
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
    description: Number of pixels in each row of issi,dots.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 1024

  issi,color-max-microamp:
    description: Peak current of each color in issi,colors, for white balance.
    minItems: 1
    maxItems: 13

  issi,default-intensity:
    description:
      Initial color of every pixel. Give one intensity for each color in
      issi,colors, in ascending order of LED_COLOR_ID_*. Each defaults to the
      maximum.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 13
    items:
      maximum: 255

  issi,position:
    description: Position of the grid's top left pixel on a display.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    items:
      - description: x
        default: 0
      - description: y
        default: 0

  issi,display-only:
    description:
      The pixels are only for a display. They are not separate LEDs, so they
      have no names, triggers or states.
    type: boolean

dependencies:
  issi,width:
    - issi,dots
  issi,color-pins:
    - issi,colors
  issi,default-intensity:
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
