"""The split keyboard in KMK. Both halves run this; name their drives to end in L and in R."""

import board
import busio
import digitalio
import storage
from kmk.keys import KC
from kmk.kmk_keyboard import KMKKeyboard
from kmk.modules.layers import Layers
from kmk.modules.split import Split, SplitSide

from is31.lighting import Lighting
from is31.lighting.kmk import LightingExtension

if str(storage.getmount("/").label).endswith("R"):
    from is31_boards import split_right as half

    side = SplitSide.RIGHT
else:
    from is31_boards import split_left as half  # type: ignore[no-redef]

    side = SplitSide.LEFT

spi = busio.SPI(board.GP18, board.GP19, board.GP16)
pixels = half.pixels(spi, digitalio.DigitalInOut(board.GP17), gamma=2.2, ignore_errors=True)
lighting = Lighting(pixels, half.LAYOUT, timeout=600, ignore_errors=True)
lighting.reaction = "splash"

keyboard = KMKKeyboard()
keyboard.row_pins = (board.GP2, board.GP3, board.GP4, board.GP5)
keyboard.col_pins = (board.GP6, board.GP7, board.GP8, board.GP9, board.GP10, board.GP11)
keyboard.modules.append(Layers())
# Two data wires, each half's GP0 to the other's GP1, so that both can send.
keyboard.modules.append(
    Split(split_side=side, data_pin=board.GP1, data_pin2=board.GP0, uart_flip=False)
)
keyboard.extensions.append(
    LightingExtension(
        lighting,
        caps_lock=lighting.indicator(lighting.leds(keys=[(1, 0), (5, 0)]), 0xFFFFFF, always=True),
        layer_keys={1: lighting.indicator(lighting.leds(), 0x0000FF)},
        effects=["rainbow", "solid", "plasma", "heatmap"],
        nvm_offset=0,
    )
)

___ = KC.NO
# fmt: off
keyboard.keymap = [
    [
        KC.TAB,  KC.Q, KC.W, KC.E, KC.R, KC.T,     KC.Y, KC.U, KC.I,    KC.O,   KC.P,    KC.BSPC,
        KC.CAPS, KC.A, KC.S, KC.D, KC.F, KC.G,     KC.H, KC.J, KC.K,    KC.L,   KC.SCLN, KC.QUOT,
        KC.LSFT, KC.Z, KC.X, KC.C, KC.V, KC.B,     KC.N, KC.M, KC.COMM, KC.DOT, KC.SLSH, KC.ESC,
        ___, ___, ___, KC.LCTL, KC.MO(1), KC.SPC,  KC.ENT, KC.RALT, KC.RGUI, ___, ___, ___,
    ],
    [
        KC.LIGHT_TOGGLE, KC.LIGHT_NEXT, KC.LIGHT_HUE_UP, KC.LIGHT_VALUE_UP, ___, ___,
        KC.HOME, KC.PGDN, KC.PGUP, KC.END, ___, ___,
        KC.LIGHT_RESET, KC.LIGHT_PREVIOUS, KC.LIGHT_HUE_DOWN, KC.LIGHT_VALUE_DOWN, ___, ___,
        KC.LEFT, KC.DOWN, KC.UP, KC.RIGHT, ___, ___,
    ] + [KC.TRNS] * 24,
]
# fmt: on

keyboard.go()
