"""Keeps the halves of a split keyboard in step, over the link of KMK's `Split`.

A message travels as a key event whose number is `_FIRST` + a tag, and whose state is a byte of
data. No keymap has such a key, so a half without this code ignores it. KMK resets a half that has
60 bytes unread. So on a two-way link each message is echoed before the next is sent, and on a
one-way link they are sent slowly.
"""

from micropython import const

import is31
from is31._clock import ticks_ms
from is31.lighting._kmk_choices import choose, round_of

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from keypad import Event
    from kmk.kmk_keyboard import KMKKeyboard
    from kmk.modules.split import Split

    from is31._contracts import Effect
    from is31.lighting._canvas import Canvas
    from is31.lighting.kmk import LightingExtension

_TICKS = const(0x1FFFFFFF)
_FIRST = const(240)
_BLE = const(4)  # KMK's SplitType
# The tags. The settings come first.
_SETTINGS = ("enabled", "effect", "hue", "saturation", "value", "speed")
_EFFECT = const(1)
_LAYER = const(6)
_LOCKS = const(7)
_RESTING = const(8)
_CLOCK = const(9)  # five in a row: a zone's number, its speed, and its time when the first left
_HELLO = const(14)  # from a half that has just started
# In ms.
_LOOK = const(20)  # between looks for a change
_BEAT = const(1000)  # between messages when nothing changes
_ONE_WAY = const(100)  # between messages that get no echo
_RETRY = const(250)  # until a message counts as lost; it doubles, up to _SLOWEST
_SLOWEST = const(2000)
_SILENCE = const(5000)  # until a half that hears nothing looks after itself
_WIRE = const(4)  # that a message takes at KMK's 9600 baud
# Of a Power's reasons to rest, and a Lighting's state.
_OFF = const(1)
_TIMED_OUT = const(4)
_OTHER_HALF = const(16)
_LAST = const(0)
_WAIT = const(1)


def join(extension: "LightingExtension", keyboard: "KMKKeyboard", split: "Split") -> "Link":
    """This half's end of the link. The host's half leads, unless it cannot send."""
    two_way = split.split_type == _BLE or bool(split.data_pin2)
    kind = Leader if bool(split._is_target) == two_way else Follower
    link = kind(extension, split, two_way)
    columns = extension._columns
    link.rows = len(keyboard.row_pins or ()) or -(-keyboard.matrix[0].key_count // columns)
    link.free = 2 * split.split_offset <= _FIRST
    return link


class Link:
    """What both ends do."""

    rows = 0
    """Those of one half's matrix."""
    free = True
    """Whether the keys leave the numbers of the messages free."""
    shown = -1
    """The other half's layer and lock lights, while this one obeys it; or else -1."""
    key_number = pressed = 0  # the message that is being sent: to KMK, this is an event

    def __init__(self, extension: "LightingExtension", split: "Split", two_way: bool) -> None:
        self._extension, self._lighting = extension, extension._lighting
        self._split, self._two_way, self._parse = split, two_way, split._deserialize_update
        self._inbox: list[bytes] = []
        self._last = ticks_ms()
        split._deserialize_update = self._receive

    def place(self, number: int, columns: int) -> int:
        """A key's row << 8 | column. What follows a half's matrix, such as a knob, has none."""
        row = 0
        if number >= self._split.split_offset:
            number, row = number - self._split.split_offset, self.rows
        if number >= self.rows * columns:
            return 0xFFFF
        return row + number // columns << 8 | number % columns

    def poll(self) -> bool:
        """Do what is due, and return whether this pass has no time for a tick."""
        if self._split._uart_buffer:
            return True  # a key is waiting
        if self._inbox:
            number, value = self._inbox.pop(0)
            return self._hear(number - _FIRST, value)
        if self.free:
            self._idle(ticks_ms() - self._last & _TICKS)
        return False

    def _hear(self, tag: int, value: int) -> bool:
        raise NotImplementedError

    def _idle(self, elapsed: int) -> None:
        raise NotImplementedError

    def _receive(self, data: bytes) -> "Event | None":
        if data[0] < _FIRST or not self.free:
            return self._parse(data)
        self._inbox.append(data)
        return None

    def _send(self, tag: int, value: int) -> None:
        self.key_number, self.pressed, split = _FIRST + tag, value, self._split
        (split._send_ble if split.split_type == _BLE else split._send_uart)(self)

    def _effects(self) -> "tuple[Effect, ...]":
        own = tuple(effect for effect in round_of(self._extension) if callable(effect))
        return (is31.lighting.effect_names() + own)[:255]

    def _clock(self, zone: int) -> "tuple[Canvas, int] | None":
        # A zone's canvas and its phase at this moment, if it is running.
        lighting = self._lighting
        pacer, state = lighting._paced(), lighting._state
        if zone >= len(pacer.zones) or state[_WAIT] < 0 or pacer.power()._reasons:
            return None
        canvas = pacer.zones[zone]._canvas
        return canvas, canvas._phase + (ticks_ms() - state[_LAST] & _TICKS) * canvas._rate


class Leader(Link):
    """Tells the other half of each change, and repeats a part of it all every second."""

    _wait = _quiet = 0
    _beat = _RESTING  # the tag that was last repeated; the clocks follow this one
    _retry = _RETRY
    _awaited = False
    _effect: "Effect | None" = None
    _number = 255  # of that effect

    def __init__(self, extension: "LightingExtension", split: "Split", two_way: bool) -> None:
        super().__init__(extension, split, two_way)
        self._seen = self._state()
        self._owed = list(range(_CLOCK)) if two_way else []  # tags
        self._zones = [0]  # whose clocks are owed
        self._time: list[int] = []  # the rest of a clock's messages

    def _state(self) -> "list[int]":
        lighting, shown = self._lighting, max(0, self._extension._shown)
        if self._effect != lighting._effect:
            effects, self._effect = self._effects(), lighting._effect
            self._number = effects.index(self._effect) if self._effect in effects else 255
        pacer = lighting._paced()
        rest = [shown >> 8 & 255, shown & 255, int(pacer.power()._reasons > _OFF)]
        return [int(pacer.enabled), self._number] + lighting._values + rest

    def _hear(self, tag: int, value: int) -> bool:
        if tag == _HELLO:
            self._owed = list(range(_CLOCK))
        elif (_FIRST + tag, value) != (self.key_number, self.pressed):
            return False
        self._awaited, self._wait, self._retry = False, 0, _RETRY
        return False

    def _idle(self, elapsed: int) -> None:
        if elapsed < self._wait:
            return
        self._last, self._wait = ticks_ms(), _LOOK
        if self._awaited:  # so nothing is known of the other half
            self._owed, self._retry = list(range(_CLOCK)), min(2 * self._retry, _SLOWEST)
        state = self._state()
        if state != self._seen:
            self._note(state)
        self._quiet += elapsed
        if self._quiet >= _BEAT and not self._owed:
            self._quiet, self._beat = 0, (self._beat + 1) % _CLOCK
            if self._two_way or not self._beat:
                self._owed.append(self._beat if self._two_way else _CLOCK)
        if self._owed:
            tag, self._time = self._owed.pop(0), []
            if tag in (0, _EFFECT, 5, _RESTING, _CLOCK):  # each of which moves the clocks
                self._zones = list(range(len(self._lighting._zones)))
            if tag < _CLOCK:
                self._tell(tag, state[tag])
        elif self._time:
            self._tell(_HELLO - len(self._time), self._time.pop(0))
        elif self._zones:
            self._tell_clock(self._zones.pop(0))

    def _note(self, state: "list[int]") -> None:
        changed = [tag for tag in range(_CLOCK) if state[tag] != self._seen[tag]]
        if not self._two_way:
            # The other half's own keys may have changed any setting, and its layers are its own.
            changed = list(range(_LAYER)) if changed[0] < _LAYER else []
        self._owed += [tag for tag in changed if tag not in self._owed]
        self._seen = state

    def _tell_clock(self, zone: int) -> None:
        clock = self._clock(zone)
        if clock:
            time = (clock[1] >> 7) + (_WIRE * clock[0]._rate >> 7)
            self._time = [clock[0].speed, time >> 16 & 63, time >> 8 & 255, time & 255]
            self._tell(_CLOCK, zone)

    def _tell(self, tag: int, value: int) -> None:
        self._awaited, self._quiet = self._two_way, 0
        self._wait = self._retry if self._two_way else _ONE_WAY
        self._send(tag, value)


class Follower(Link):
    """Takes what it is told. On a two-way link it leaves the keycodes to the other half."""

    _greeted = False
    _resting = False
    _own: "tuple[Canvas, int] | None" = None  # a clock of this half, as the other's was read
    _next = _time = 0  # the tag that should follow, and what has come of the other's clock

    def _hear(self, tag: int, value: int) -> bool:
        self._last, self._greeted = ticks_ms(), self._greeted or tag == 0
        if self._two_way:
            self.shown = max(0, self.shown)
        try:
            if tag < _LAYER:
                return self._set(tag, value)
            if tag == _LAYER:
                self.shown = value << 8 | self.shown & 255
            elif tag == _LOCKS:
                self.shown = self.shown & 0xFF00 | value
            elif tag == _RESTING:
                self._rest(value > 0)
            else:
                self._hear_clock(tag, value)
            return False
        finally:
            if self._two_way:
                self._send(tag, value)  # only now, as a change can take long

    def _idle(self, elapsed: int) -> None:
        if self._two_way and not self._greeted:
            self._greeted = True
            self._send(_HELLO, 0)
        if self.shown < 0:
            return
        if elapsed >= _SILENCE:
            self.shown = -1
            self._rest(False)
        else:  # the other half sees all the input, so its time-out is the one that counts
            pacer = self._lighting._paced()
            pacer._idle = -1
            pacer.power()._reasons &= ~_TIMED_OUT

    def _set(self, tag: int, value: int) -> bool:
        name = _SETTINGS[tag]
        setting: object = value if tag else value > 0
        if tag == _EFFECT:
            effects = self._effects()
            setting = effects[value] if value < len(effects) else self._lighting.effect
        if setting == getattr(self._lighting, name):
            return False
        choose(self._extension, name, setting)
        return True

    def _rest(self, resting: bool) -> None:
        if resting != self._resting:
            self._resting = resting
            self._lighting._paced().power()._rest(_OTHER_HALF, resting, False)

    def _hear_clock(self, tag: int, value: int) -> None:
        if tag == _CLOCK:
            self._own, self._time = self._clock(value), 0
        elif tag != self._next or not self._own:
            self._own = None
        elif tag == _CLOCK + 1:
            if value != self._own[0].speed:
                self._own = None
        else:
            self._time = self._time << 8 | value
            if tag == _HELLO - 1:
                canvas, phase = self._own
                canvas._phase = canvas._phase + (self._time << 7) - phase & _TICKS
                canvas.time = canvas._phase >> 7  # so that the effect's `step` does not jump
        self._next = tag + 1
