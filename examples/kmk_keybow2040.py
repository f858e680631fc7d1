"""Pimoroni's Keybow 2040 in the KMK firmware. Hold the bottom left key for the light's controls."""

import board
import busio
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.modules.layers import Layers
from kmk.scanners.keypad import KeysScanner

from is31.lighting import Lighting
from is31.lighting.kmk import LightingExtension
from is31_boards import keybow2040

i2c = busio.I2C(board.SCL, board.SDA, frequency=400_000)
pixels = keybow2040.pixels(i2c, gamma=2.2, ignore_errors=True)
lighting = Lighting(pixels, keybow2040.LAYOUT, effect="rainbow", timeout=600)
lighting.reaction = "splash"
controls = lighting.indicator([12], (255, 255, 255))

keyboard = KMKKeyboard()
# Each key has its own pin. They count up each column, from the bottom left.
pins = [getattr(board, "SW%d" % (4 * col + 3 - row)) for row in range(4) for col in range(4)]
keyboard.matrix = KeysScanner(pins, value_when_pressed=False)
keyboard.modules.append(Layers())
# This comes before the keymap, as it makes the KC.LIGHT_ keycodes.
extension = LightingExtension(lighting, columns=4, layers={1: controls}, nvm_offset=0)
keyboard.extensions.append(extension)

# fmt: off
keyboard.keymap = [
    [
        KC.N7,    KC.N8, KC.N9,  KC.SLASH,
        KC.N4,    KC.N5, KC.N6,  KC.ASTERISK,
        KC.N1,    KC.N2, KC.N3,  KC.MINUS,
        KC.MO(1), KC.N0, KC.DOT, KC.ENTER,
    ],
    [
        KC.LIGHT_NEXT,     KC.LIGHT_HUE_UP,   KC.LIGHT_VALUE_UP,   KC.LIGHT_SPEED_UP,
        KC.LIGHT_PREVIOUS, KC.LIGHT_HUE_DOWN, KC.LIGHT_VALUE_DOWN, KC.LIGHT_SPEED_DOWN,
        KC.NO,             KC.NO,             KC.NO,               KC.NO,
        KC.TRNS,           KC.NO,             KC.NO,               KC.LIGHT_TOGGLE,
    ],
]
# fmt: on

keyboard.go()
