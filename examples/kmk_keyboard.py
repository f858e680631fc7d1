"""The macropad in the KMK firmware. Hold the bottom left key for the lighting's controls."""

import board
import busio
import digitalio
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.modules.layers import Layers

from is31.lighting import Lighting
from is31.lighting.kmk import LightingExtension
from is31_boards import macropad

spi = busio.SPI(board.GP18, board.GP19, board.GP16)
pixels = macropad.pixels(spi, digitalio.DigitalInOut(board.GP17), gamma=2.2)
lighting = Lighting(pixels, macropad.LAYOUT, effect="splash")
controls = lighting.indicator(macropad.UNDERGLOW, (255, 255, 255))

keyboard = KMKKeyboard()
keyboard.row_pins = (board.GP0, board.GP1, board.GP2, board.GP3)
keyboard.col_pins = (board.GP6, board.GP7, board.GP8, board.GP9)
keyboard.modules.append(Layers())
# This comes before the keymap, as it makes the KC.LIGHT_ keycodes.
keyboard.extensions.append(LightingExtension(lighting, layers={1: controls}, nvm_offset=0))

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
