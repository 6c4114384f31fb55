# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/leds/issi,is31fl37xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Lumissil (ISSI) IS31FL37xx LED matrix controllers

maintainers:
  - The IS31FL37xx driver project <maintainers@is31fl37xx.invalid>

description: |
  These chips scan a matrix of LEDs. A dot is the single-color LED between one
  SW pin and one CS pin. It is written <SW CS>, with both pins counted from 1.

    Chip                           SW    CS    Bus
    IS31FL3723, 3733, 3733A, 3733B 1-12  1-16  I2C, 0x50-0x5f
    IS31FL3736                     1-12  1-8   I2C, 0x50-0x5f
    IS31FL3737, 3737B              1-12  1-12  I2C, 0x50, 0x55, 0x5a, 0x5f
    IS31FL3741, 3741A              1-9   1-39  I2C, 0x30-0x33
    IS31FL3743A                    1-11  1-18  I2C, 0x20-0x2f
    IS31FL3743B                    1-11  1-18  SPI
    IS31FL3745                     1-8   1-18  I2C, 0x20-0x2f
    IS31FL3746A                    1-4   1-18  I2C, 0x60-0x6f
    IS31FL3731                     1-9   1-16  I2C, 0x74-0x77
    IS31FL3730                     1-22  1-8   I2C, 0x60-0x63

  On the IS31FL3731, this is the datasheet's C<row>-<column>.

  On the IS31FL3730 the first number is the C pin (1-11 in matrix 1, 12-22 for
  C1-C11 of matrix 2) and the second is the R pin. The chip runs in the first of
  the modes 8x8, 7x9, 6x10 and 5x11 (R by C) that fits all dots. One must fit.

  A dot may belong to one LED, which may be a grid's pixel, and also to one
  issi,display-only grid. If a chip has no led, multi-led or grid child, not
  even a disabled one, all its dots form one grid (on the IS31FL3730, the 8x8
  dots of matrix 1). Disabled children still count when the scanned rows and the
  mode are chosen.

properties:
  compatible:
    enum:
      - issi,is31fl3723
      - issi,is31fl3730
      - issi,is31fl3731
      - issi,is31fl3733
      - issi,is31fl3733a
      - issi,is31fl3733b
      - issi,is31fl3736
      - issi,is31fl3737
      - issi,is31fl3737b
      - issi,is31fl3741
      - issi,is31fl3741a
      - issi,is31fl3743a
      - issi,is31fl3743b
      - issi,is31fl3745
      - issi,is31fl3746a

  reg:
    maxItems: 1

  label:
    description: Name of the chip, used as the prefix of its LEDs' names.
    pattern: "^[^/]+$"

  "#address-cells":
    const: 2

  "#size-cells":
    const: 0

  "#cooling-cells":
    description:
      The cooling states are 0-10. Each step takes 10% off the current.
    const: 2

  vcc-supply:
    description: Supply for VCC, or for AVCC and DVCC.

  pvcc-supply:
    description: Supply for PVCC, which powers the LEDs.

  vio-supply:
    description: Supply for VIO, the reference voltage of the logic inputs.

  powerdown-gpios:
    description: The active-low shutdown pin, SDB. Chips may share this line.
    maxItems: 1

  reset-gpios:
    description: The active-high IICRST pin, which resets only the I2C logic.
    maxItems: 1

  interrupts:
    description: The INTB pin.
    maxItems: 1

  led-max-microamp:
    description:
      Peak current of a dot. The default is the current that the ISET resistor
      sets, or 40 mA on the IS31FL3730. The value is rounded down to whole
      steps, and must be at least one. A step is 1/256 of the resistor's
      current, or 5 mA on the IS31FL3730. The IS31FL3731 cannot go below the
      resistor's current.
    minimum: 1

  issi,iset-ohms:
    description:
      The resistor on ISET or R_EXT. The default is 10000 on the IS31FL374x and
      20000 on other chips. These values give the rated current, so with a
      smaller resistor, also set led-max-microamp.
    minimum: 1000
    maximum: 1000000

  issi,supply-max-microamp:
    description:
      Limit for the total average current of all dots. A picture that would need
      more is dimmed as a whole. The limit must allow one fully lit dot at the
      lowest current step, or at step 15 on the IS31FL3746A.
    minimum: 1

  issi,pwm-frequency-hz:
    description: PWM frequency. The default is the chip's reset value.

  issi,sw-pull-ohms:
    description:
      De-ghost resistor on the SW pins, which stops unlit dots from glowing, or
      0 for none. The default is 2000 on the IS31FL3743, 3745 and 3746A, and
      32000 on other chips.

  issi,cs-pull-ohms:
    description: Like issi,sw-pull-ohms, but for the CS pins.

  issi,sw-pull-always:
    description: The SW resistor is connected at all times, not only between scans.
    type: boolean

  issi,cs-pull-always:
    description: Like issi,sw-pull-always, but for the CS pins.
    type: boolean

  issi,sync-source:
    description:
      The chip whose SYNC output clocks this one. That chip must have the same
      register family and PWM frequency, and use its own clock.
    $ref: /schemas/types.yaml#/definitions/phandle

  issi,scan-rows:
    description:
      Number of SW pins to scan, starting at SW1. With 0, only SW1 is driven,
      with direct current. By default the scan reaches the highest described
      row, and at least SW2.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]

  issi,spread-spectrum-percent:
    description:
      Range of the spread spectrum. If absent, spread spectrum is off.
    enum: [5, 15, 24, 34]

  issi,spread-spectrum-cycle-us:
    description: Cycle time of the spread spectrum.
    enum: [660, 820, 1200, 1980]
    default: 1980

  issi,phase-delay:
    description: Delay half the outputs by 180 degrees, to reduce supply ripple.
    type: boolean

  issi,thermal-rolloff-celsius:
    description: Die temperature above which the chip lowers its current.
    enum: [90, 100, 120, 140]
    default: 140

  issi,thermal-rolloff-percent:
    description:
      Current that remains above issi,thermal-rolloff-celsius. If absent, there
      is no roll-off.
    enum: [30, 55, 75]

  issi,audio-input:
    description:
      The IN pin of an IS31FL3730 or IS31FL3731 is wired to an audio signal.
      While it follows audio, the IS31FL3730 ignores its current setting. It
      typically drives 40 mA at 2.5 Vpp and 0 dB, so led-max-microamp must not be
      lower. Its datasheet gives no maximum.
    type: boolean

  dimmer:
    description: An extra LED whose brightness, 0-255, dims the whole chip.
    $ref: issi,is31fl37xx-leds.yaml#/$defs/dimmer

patternProperties:
  "^led@[0-9a-f]{1,2},[0-9a-f]{1,2}$":
    description: An LED made of one dot.
    $ref: issi,is31fl37xx-leds.yaml#/$defs/led

  "^multi-led-[0-9]+$":
    description: A multicolor LED made of any dots.
    $ref: issi,is31fl37xx-leds.yaml#/$defs/multi-led

  "^grid-[0-9]+$":
    description: A rectangle of pixels, each of which is one LED.
    $ref: issi,is31fl37xx-grid.yaml#

required:
  - compatible
  - reg

allOf:
  - if:
      properties:
        compatible:
          const: issi,is31fl3743b
    then:
      $ref: /schemas/spi/spi-peripheral-props.yaml#
      properties:
        spi-max-frequency:
          maximum: 12000000

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3730
            - issi,is31fl3731
            - issi,is31fl3741
            - issi,is31fl3741a
            - issi,is31fl3743a
            - issi,is31fl3743b
            - issi,is31fl3745
            - issi,is31fl3746a
    then:
      properties:
        reset-gpios: false

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3730
            - issi,is31fl3731
            - issi,is31fl3741
            - issi,is31fl3741a
            - issi,is31fl3743a
            - issi,is31fl3743b
            - issi,is31fl3745
    then:
      properties:
        vio-supply: false

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3730
            - issi,is31fl3731
            - issi,is31fl3743a
            - issi,is31fl3743b
            - issi,is31fl3745
            - issi,is31fl3746a
    then:
      properties:
        interrupts: false
        interrupts-extended: false

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3730
            - issi,is31fl3731
            - issi,is31fl3741
            - issi,is31fl3741a
            - issi,is31fl3746a
    then:
      properties:
        issi,sync-source: false

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3730
            - issi,is31fl3731
    then:
      properties:
        pvcc-supply: false
        issi,sw-pull-ohms: false
        issi,cs-pull-ohms: false

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3730
            - issi,is31fl3731
            - issi,is31fl3733
            - issi,is31fl3736
            - issi,is31fl3737
            - issi,is31fl3741
            - issi,is31fl3743a
            - issi,is31fl3743b
            - issi,is31fl3745
            - issi,is31fl3746a
    then:
      properties:
        issi,pwm-frequency-hz: false

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3733
            - issi,is31fl3736
            - issi,is31fl3737
            - issi,is31fl3741
            - issi,is31fl3741a
    then:
      properties:
        issi,sw-pull-ohms:
          enum: [0, 500, 1000, 2000, 4000, 8000, 16000, 32000]
        issi,cs-pull-ohms:
          enum: [0, 500, 1000, 2000, 4000, 8000, 16000, 32000]

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3741a
    then:
      properties:
        issi,pwm-frequency-hz:
          enum: [900, 1800, 3600, 29000]

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3741
            - issi,is31fl3741a
    then:
      properties:
        issi,scan-rows:
          maximum: 9

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3745
    then:
      properties:
        issi,scan-rows:
          maximum: 8

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3746a
    then:
      properties:
        issi,scan-rows:
          maximum: 4

  - if:
      properties:
        compatible:
          const: issi,is31fl3733a
    then:
      properties:
        issi,pwm-frequency-hz:
          enum: [7400, 25000]
        issi,sw-pull-ohms:
          enum: [0, 3000, 4000, 8000, 16000, 32000]
        issi,cs-pull-ohms:
          enum: [0, 500, 3000, 4000, 8000, 16000, 32000]

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3723
            - issi,is31fl3733b
            - issi,is31fl3737b
    then:
      properties:
        issi,pwm-frequency-hz:
          enum: [1050, 2100, 4200, 8400, 26700]
        issi,sw-pull-ohms:
          enum: [0, 500, 3000, 4000, 8000, 16000, 32000]
        issi,cs-pull-ohms:
          enum: [0, 500, 3000, 8000, 16000, 32000, 68000]

  - if:
      properties:
        compatible:
          enum:
            - issi,is31fl3743a
            - issi,is31fl3743b
            - issi,is31fl3745
            - issi,is31fl3746a
    then:
      allOf:
        - if:
            required:
              - issi,sw-pull-always
          then:
            properties:
              issi,sw-pull-ohms:
                enum: [1000, 2000, 4000, 8000]
          else:
            properties:
              issi,sw-pull-ohms:
                enum: [0, 500, 1000, 2000]
        - if:
            required:
              - issi,cs-pull-always
          then:
            properties:
              issi,cs-pull-ohms:
                enum: [1000, 2000, 4000, 8000]
          else:
            properties:
              issi,cs-pull-ohms:
                enum: [0, 500, 1000, 2000]
    else:
      properties:
        issi,sw-pull-always: false
        issi,cs-pull-always: false
        issi,spread-spectrum-percent: false
        issi,spread-spectrum-cycle-us: false
        issi,phase-delay: false
        issi,thermal-rolloff-celsius: false
        issi,thermal-rolloff-percent: false

  - if:
      properties:
        compatible:
          not:
            pattern: "^issi,is31fl374"
    then:
      properties:
        issi,scan-rows: false
      patternProperties:
        "^(led@|multi-led-|grid-)":
          properties:
            led-max-microamp: false
            issi,color-max-microamp: false
        "^multi-led-":
          patternProperties:
            "^led@":
              properties:
                led-max-microamp: false

  - if:
      properties:
        compatible:
          const: issi,is31fl3730
    then:
      properties:
        issi,iset-ohms: false
        led-max-microamp:
          minimum: 5000
      patternProperties:
        "^(led@|multi-led-|grid-)":
          properties:
            max-brightness:
              const: 1

  - if:
      properties:
        compatible:
          not:
            contains:
              enum: ["issi,is31fl3730", "issi,is31fl3731"]
    then:
      properties:
        issi,audio-input: false

  - if:
      properties:
        compatible:
          const: issi,is31fl3730
      required:
        - issi,audio-input
    then:
      properties:
        led-max-microamp:
          minimum: 40000

  - if:
      not:
        required:
          - issi,iset-ohms
      properties:
        compatible:
          pattern: "^issi,is31fl37(2|3[3-7])"
    then:
      properties:
        led-max-microamp:
          minimum: 165

  - if:
      not:
        required:
          - issi,iset-ohms
      properties:
        compatible:
          pattern: "^issi,is31fl3731"
    then:
      properties:
        led-max-microamp:
          minimum: 34000

  - if:
      not:
        required:
          - issi,iset-ohms
      properties:
        compatible:
          pattern: "^issi,is31fl3741"
    then:
      properties:
        led-max-microamp:
          minimum: 150

  - if:
      not:
        required:
          - issi,iset-ohms
      properties:
        compatible:
          pattern: "^issi,is31fl374[3-6]"
    then:
      properties:
        led-max-microamp:
          minimum: 134

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/leds/common.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@50 {
            compatible = "issi,is31fl3733a";
            reg = <0x50>;
            label = "keys";
            #address-cells = <2>;
            #size-cells = <0>;
            vcc-supply = <&vcc_5v>;
            powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
            issi,supply-max-microamp = <400000>;
            issi,pwm-frequency-hz = <25000>;

            dimmer {
                default-brightness = <128>;
            };

            led@c,10 {
                reg = <12 16>;
                color = <LED_COLOR_ID_GREEN>;
                function = LED_FUNCTION_CAPSLOCK;
            };

            multi-led-0 {
                #address-cells = <2>;
                #size-cells = <0>;
                color = <LED_COLOR_ID_RGB>;
                function = LED_FUNCTION_STATUS;
                linux,default-trigger = "heartbeat";

                led@a,1 {
                    reg = <10 1>;
                    color = <LED_COLOR_ID_GREEN>;
                };

                led@b,1 {
                    reg = <11 1>;
                    color = <LED_COLOR_ID_RED>;
                };

                led@c,1 {
                    reg = <12 1>;
                    color = <LED_COLOR_ID_BLUE>;
                };
            };

            grid-0 {
                issi,sw-pins = <1 2 3 4 5 6 7 8 9>;
                issi,colors = <LED_COLOR_ID_GREEN LED_COLOR_ID_RED LED_COLOR_ID_BLUE>;
            };
        };

        led-controller@61 {
            compatible = "issi,is31fl3730";
            reg = <0x61>;
            led-max-microamp = <35000>;

            grid-0 {
                color = <LED_COLOR_ID_RED>;
                issi,width = <3>;
                issi,dots = <0 0>, <1 1>, <0 0>,
                            <1 2>, <12 1>, <2 2>;
            };
        };
    };
  - |
    #include <dt-bindings/leds/common.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        led-controller@0 {
            compatible = "issi,is31fl3743b";
            reg = <0>;
            spi-max-frequency = <12000000>;
            issi,sw-pull-ohms = <4000>;
            issi,sw-pull-always;
            issi,spread-spectrum-percent = <15>;
            issi,thermal-rolloff-celsius = <100>;
            issi,thermal-rolloff-percent = <55>;

            grid-0 {
                issi,sw-pins = <6 5 4 3 2 1>;
                issi,colors = <LED_COLOR_ID_BLUE LED_COLOR_ID_GREEN LED_COLOR_ID_RED>;
                issi,color-max-microamp = <15000 12000 20000>;
                issi,position = <6 0>;
                issi,display-only;
            };
        };
    };
...
