# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/issi,is31fl37xx-leds.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: LEDs of a Lumissil (ISSI) IS31FL37xx LED matrix controller

maintainers:
  - The IS31FL37xx driver project <maintainers@is31fl37xx.invalid>

description:
  These properties describe the LEDs and the dimmer of a chip. See
  issi,is31fl37xx.yaml for each chip's pins. The PWM levels cannot be read back,
  so a default-state of "keep" means "off".

properties:
  label:
    description:
      Name of the LED. Any name, whether given here or generated, is limited to
      63 characters.
    pattern: "^[^/]+$"

  function:
    pattern: "^[^/]+$"

  function-enumerator:
    maximum: 2147483647

  max-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 255

  default-brightness:
    description:
      Initial brightness of a dimmer, or of an LED whose default-state is "on".
      The default is the maximum.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  retain-state-suspended:
    description: The LED stays as it is while the system is suspended.
    type: boolean

allOf:
  - $ref: common.yaml#

additionalProperties: true

$defs:
  dimmer:
    type: object
    $ref: issi,is31fl37xx-leds.yaml#
    unevaluatedProperties: false

    properties:
      led-max-microamp: false

  dot:
    type: object

    properties:
      reg:
        items:
          - items:
              - description: SW pin
                minimum: 1
                maximum: 22
              - description: CS pin
                minimum: 1
                maximum: 39

      color:
        enum: [0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12, 13, 14]

      led-max-microamp:
        description: Peak current of this dot, set through its scaling register.

    required:
      - reg

  led:
    type: object
    allOf:
      - $ref: issi,is31fl37xx-leds.yaml#
      - $ref: issi,is31fl37xx-leds.yaml#/$defs/dot
    unevaluatedProperties: false

  multi-led:
    type: object
    allOf:
      - $ref: issi,is31fl37xx-leds.yaml#
      - $ref: leds-class-multicolor.yaml#
    unevaluatedProperties: false

    properties:
      "#address-cells":
        const: 2

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-9a-f]{1,2},[0-9a-f]{1,2}$":
        description:
          One dot of the LED. The dots may be in any order. Dots of the same
          color show the same level.
        type: object
        $ref: issi,is31fl37xx-leds.yaml#/$defs/dot
        additionalProperties: false

        properties:
          reg: true
          color: true
          led-max-microamp: true

          default-intensity:
            description:
              Initial intensity of this color. If only some colors have this
              property, the others start at 0. If none has it, all start at the
              maximum.
            $ref: /schemas/types.yaml#/definitions/uint32
            maximum: 255

        required:
          - color

    required:
      - "#address-cells"
      - "#size-cells"
...
