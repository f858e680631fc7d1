"""A whole 60% keyboard on MicroPython: it scans, types over USB, and lights.

The computer can take the lights over, as a LampArray. Fn with Space switches them, with Left and
Right chooses an effect, and with Up and Down dims. First: mpremote mip install usb-device-keyboard
"""

import time

from machine import I2C, Pin
from usb.device.keyboard import KeyboardInterface, LEDCode
from usb.device.keyboard import KeyCode as K

from is31.lighting import Lighting
from is31.lighting.lamp_array import LampArray
from is31_boards import keyboard60

FN = 0
# fmt: off
KEYMAP = (
    (K.ESCAPE, K.N1, K.N2, K.N3, K.N4, K.N5, K.N6, K.N7, K.N8, K.N9, K.N0,
     K.MINUS, K.EQUAL, K.BACKSPACE),
    (K.TAB, K.Q, K.W, K.E, K.R, K.T, K.Y, K.U, K.I, K.O, K.P,
     K.OPEN_BRACKET, K.CLOSE_BRACKET, K.BACKSLASH),
    (K.CAPS_LOCK, K.A, K.S, K.D, K.F, K.G, K.H, K.J, K.K, K.L, K.SEMICOLON,
     K.QUOTE, K.ENTER),
    (K.LEFT_SHIFT, K.Z, K.X, K.C, K.V, K.B, K.N, K.M, K.COMMA, K.DOT, K.SLASH,
     K.RIGHT_SHIFT, K.UP, K.DELETE),
    (K.LEFT_CTRL, K.LEFT_UI, K.LEFT_ALT, K.SPACE, K.RIGHT_ALT, FN, K.LEFT, K.DOWN, K.RIGHT),
)
# fmt: on
EFFECTS = ("rainbow", "plasma", "breathing", "solid")
BOUNCE_MS = 5

i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq=1_000_000)
pixels = keyboard60.pixels(i2c, gamma=2.2, current_limit=400, ignore_errors=True)
lighting = Lighting(pixels, keyboard60.LAYOUT, max_ms=2, max_bytes=100, ignore_errors=True)
lighting.reaction = "splash"
caps_lock = lighting.indicator(keyboard60.CAPS_LOCK, 0xFFFFFF)


class Keyboard(KeyboardInterface):
    def on_led_update(self, led_mask):
        caps_lock.on = led_mask & LEDCode.CAPS_LOCK > 0


def control(code):
    if code == K.SPACE:
        lighting.enabled = not lighting.enabled
    elif code in (K.LEFT, K.RIGHT):
        at = EFFECTS.index(lighting.effect) + (1 if code == K.RIGHT else -1)
        lighting.effect = EFFECTS[at % len(EFFECTS)]
    elif code in (K.UP, K.DOWN):
        lighting.value = min(255, max(15, lighting.value + (24 if code == K.UP else -24)))


def change(row, col, pressed):
    global fn
    code = KEYMAP[row][col]
    if code == FN:
        fn = pressed
    elif pressed and fn:
        control(code)
    elif pressed:
        typed.append(code)
        keyboard.send_keys(typed)
    elif code in typed:
        typed.remove(code)
        keyboard.send_keys(typed)
    lighting.key(row, col, pressed)


def scan(row):
    rows[row].off()
    now = time.ticks_ms()
    for col in range(len(KEYMAP[row])):
        pressed = not columns[col].value()
        # A change counts at once, and then the key is left to settle.
        if pressed != down[row][col] and not 0 <= time.ticks_diff(now, since[row][col]) < BOUNCE_MS:
            down[row][col], since[row][col] = pressed, now
            change(row, col, pressed)
    rows[row].on()


rows = [Pin(number, Pin.OUT, value=1) for number in (0, 1, 2, 3, 6)]
columns = [Pin(number, Pin.IN, Pin.PULL_UP) for number in range(7, 21)]
down = [[False] * len(keys) for keys in KEYMAP]
since = [[0] * len(keys) for keys in KEYMAP]
typed, fn = [], False

keyboard = Keyboard()
LampArray(lighting, keymap=KEYMAP).start(keyboard, product_str="is31 keyboard")

while True:
    for row in range(len(rows)):
        scan(row)
    lighting.tick()
