"""The frame loop: when a frame is due, and its stages from the effects to the chips."""

from micropython import const

from is31 import _integer
from is31.lighting._power import _milliseconds

TYPE_CHECKING = const(0)
if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from is31._types import Timer
    from is31.lighting._budget import Budget
    from is31.lighting._canvas import Canvas
    from is31.lighting._marks import Indicator
    from is31.lighting._picture import Picture
    from is31.lighting._power import Power
    from is31.lighting._zone import Zone
    from is31.pixels._output import Output

_TICKS = const(0x1FFFFFFF)
_FULL = const(0x4000)  # of a share of the light
_BROWSING = const(3000)  # ms for which an effect's family stays, in case its neighbour is wanted
_LONG = const(1)  # for `Budget.spent`: the next step runs an effect's own code


class Frame:
    """Makes each frame in one tick, or with a budget in as many as that takes."""

    def __init__(
        self,
        output: "Output",
        power: "Power",
        zones: "list[Zone]",
        marks: "list[Indicator]",
        ignores: "Callable[[Exception], bool]",
    ) -> None:
        self._output, self._power, self._zones, self._marks = output, power, zones, marks
        self._ignores = ignores
        self.pictures: list[Picture] = []
        """Pictures from the computer. The first that is active stands in the zones' place."""
        self._cover: Picture | None = None  # that one
        self.timers: list[Timer] = []
        """Whatever else must be told of the time at each frame, resting or not."""
        self.changes = 0
        """Counts the changes to the zones."""
        self.budget: Budget | None = None
        self.fps = 0
        self.last = 0
        """When the last frame began."""
        self.wait = -1
        """How long after that the next is due, or -1 before the first."""
        self.idle = 0
        """The same, or 0 if there is work before then."""
        self._credit = 0  # the odd part of a ms and a little lateness, in thousandths of a frame
        self._chores = False  # whether a zone may have a press or a palette to work on
        self._interval = self._waited = 0  # the ms between repairs, and since the last
        self._prune: Callable[[], None] | None = None  # drops the effects that were not wanted
        self._browsing = 0  # in this many ms
        self._paused = False  # whether the loop has stopped short of a tick's end
        self._halfway = False  # whether the colours are being drawn or packed
        self._halted: Canvas | None = None  # an effect that has paused in the middle of its frame
        self._failure: Exception | None = None  # of an effect, to report once the frame is out
        self._no_loop = self._restart  # bound now, as it is needed when the heap is full
        self.step: Callable[[int], bool] = self._no_loop
        """Takes the ms since `last`, does a tick's work, and returns whether that was a frame's."""
        self._renew()

    def set_fps(self, fps: int) -> None:
        """Set the frames a second."""
        self.fps = fps
        self.hurry()

    def set_limits(self, max_bytes: "int | None", interval: "float | None") -> None:
        """Set the bytes that a tick may send, and the seconds between repairs."""
        if max_bytes is not None:
            self._budget().set_max_bytes(_integer("max_bytes", max_bytes, 40, 65535))
        if interval is not None:
            self._interval = _milliseconds("refresh_interval", interval)

    def set_max_ms(self, max_ms: "int | None") -> None:
        """Set the time that a tick may take."""
        if max_ms or self.budget:
            self._budget().set_max_ms(max_ms)

    def prune_later(self, prune: "Callable[[], None]") -> None:
        """Call `prune` at the first frame, or else once no effect has been chosen for a while."""
        self._prune, self._browsing = prune, _BROWSING if self.wait >= 0 else 0

    def hurry(self) -> None:
        """Make the next frame due."""
        self.idle = self.wait = min(0, self.wait)

    def nudge(self) -> None:
        """Have the next tick see to the zones' presses and palettes."""
        self._chores, self.idle = True, 0

    def drop(self) -> None:
        """Give up the frame that is under way. One that was half made is made again."""
        self.changes = self.changes + 1 & _TICKS
        if self._paused:
            self._renew()
        if self._halfway:
            self._output.expire()
            self.hurry()
            for zone in self._zones:
                if zone._canvas._keys:
                    zone._canvas._keys._rewind()

    def key(self, row: int, col: int, pressed: bool) -> None:
        """Tell the effects of a key. It sends out no wave while they are not shown."""
        zone = len(self._zones)
        while zone:  # `for` would take this function's variables from the heap
            zone -= 1
            keys = self._zones[zone]._canvas._keys
            if keys and keys._hold(row, col, pressed) and not (self._power.reasons or self._cover):
                self._press(self._zones[zone]._canvas)

    def send_now(self) -> None:
        """Bring the chips in line with the power's mode, whatever the budget and earlier errors."""
        if self._power.lit:
            self._output.render()
        self._output.rest()
        self._output.flush()
        self._report()

    def _budget(self) -> "Budget":
        if not self.budget:
            from is31.lighting._budget import Budget

            self.budget = Budget(self._output.colors)
        return self.budget

    def _press(self, canvas: "Canvas") -> None:
        if canvas._rest > 0:
            return  # its zone is switched off
        self.nudge()
        try:
            canvas._keys._note()  # type: ignore[union-attr]
        except Exception as error:  # from `on_press`, as a full queue was worked off
            canvas._fail()
            if not self._ignores(error):
                raise

    def _renew(self) -> "MemoryError | None":
        self.step, self._paused = self._no_loop, False
        try:
            loop = self._loop()
            next(loop)
            self.step = loop.send
        except MemoryError as error:
            return error
        return None

    def _restart(self, elapsed: int) -> bool:
        error = self._renew()
        if error and not self._ignores(error):
            raise error
        return not error and self.step(elapsed)

    def _loop(self) -> "Generator[bool, int, None]":
        # It is an endless generator so that it can pause without allocating, and because
        # MicroPython takes a large function's variables from the heap at each call.
        output, zones, worked, kind = self._output, self._zones, False, type
        # Finding a method through its object takes some 10 us.
        schedule, advance, flush = self._schedule, self._power.advance, output.flush
        first_share, pack, power = output.first_share, output.pack, self._power
        colors, packed, marks = output.colors, output.packed, self._marks
        try:
            while True:
                elapsed = yield worked
                budget, due, self.idle = self.budget, elapsed >= self.wait, self.wait
                elapsed = advance(schedule(elapsed)) if due else -1
                worked = elapsed >= 0

                # Fill new palettes, and work out the waves of new presses.
                while self._chores:
                    self._chores = False
                    for zone in zones:
                        while zone._busy():
                            self._chores = True  # so that a dropped frame forgets none
                            if budget and budget.spent(0):
                                yield self._pause(worked)
                            try:
                                zone._work()
                            except Exception as error:
                                self._fail(zone._canvas, error)

                if worked:
                    # Draw. If a layer is left half done, all of them are drawn again.
                    self._halfway = True
                    whole = hidden = self._cover or power.dark  # then no effect is to show
                    while not whole:
                        whole = True
                        for zone in zones:
                            canvas = zone._canvas
                            try:
                                frames = kind(canvas)._advance(canvas, elapsed)
                                if budget:
                                    keys = canvas._keys if budget.max_ms else None
                                    while keys and keys._lags():
                                        if budget.spent(0):
                                            yield self._pause(True)
                                        keys._work_ahead()
                                    if budget.spent(_LONG):
                                        yield self._pause(True)
                                    if canvas is self._halted:  # it only finishes a dropped frame
                                        whole = False
                                for pause in frames:
                                    if pause is not ...:
                                        break
                                    if budget and budget.spent(_LONG):
                                        self._halted, halted = canvas, self._halted
                                        yield self._pause(True)
                                        self._halted = halted
                                else:
                                    zone._revive()
                                if budget and keys:
                                    keys._end_frame()
                            except Exception as error:
                                self._fail(canvas, error)
                                whole = False
                        elapsed = 0
                        if budget:
                            self._halted = None
                    if budget and budget.spent(0):
                        yield self._pause(True)
                    if marks or hidden or power.fader:
                        self._draw_marks()

                    # Pack.
                    share = _FULL if colors != packed else first_share()
                    while share >= 0:
                        at = pack(share, 0)
                        while at:
                            if budget and budget.spent(0):
                                yield self._pause(True)
                            at = pack(share, at)
                        share = output.limiter.check(share) if output.limiter else -1
                        if share >= 0 and budget and budget.spent(0):
                            yield self._pause(True)
                    self._halfway = False
                    if budget:
                        output.mark_draft(None)

                # Send. While the lighting rests, this is how a chip comes to be shut down.
                if due and budget:
                    for chip in output.chips:
                        while output.owes(chip):
                            if budget.spent_sending():
                                yield self._pause(worked)
                            if output.owes(chip) and not output.serve(chip, budget.room(chip)):
                                break
                elif due:
                    flush()
                self._paused = False
                if self._failure or output.failure:
                    self._report()
        except GeneratorExit:
            raise
        except BaseException as error:
            self._paused = True
            self.drop()  # an error ends a generator, so the next tick needs a new one
            if not (isinstance(error, Exception) and self._ignores(error)):
                raise
        yield False

    def _schedule(self, elapsed: int) -> int:
        # Sets when the next frame is due, sees to the timers, and returns the ms that have passed.
        self.last = self.last + elapsed & _TICKS
        if self.wait < 0:
            elapsed = 0
        fps = self.fps
        credit = self._credit + elapsed * fps - 1000
        if not -1000 < credit < 500:  # a frame that is very late is not made up
            credit, elapsed = 0, elapsed if elapsed < 1_000_000 else 1_000_000
        self._credit = credit
        self.idle = self.wait = (1000 - credit) // fps
        if self._prune or self._interval or self.pictures or self.timers or self._output.troubled:
            self._count_down(elapsed)
        return elapsed

    def _count_down(self, elapsed: int) -> None:
        self._output.rest(elapsed)
        if self._prune:
            self._browsing -= elapsed
            if self._browsing <= 0:
                self._prune()
                self._prune = None
        if self._interval and self._power.lit:
            self._waited += elapsed
            if self._waited >= self._interval:
                self._waited = 0
                self._output.expire_chips()
        at = len(self.timers)
        while at:  # from the end, as one may take itself away
            at -= 1
            try:
                self.timers[at].advance(elapsed)
            except Exception as error:  # from a user's function, which must not stop the frame
                self._failure = self._failure or error
        if self.pictures:
            self._find_cover()

    def _find_cover(self) -> None:
        covered, self._cover = self._cover, None
        for picture in self.pictures:
            if picture.active() and not self._cover:
                self._cover = picture
        if self._cover and not covered:
            for zone in self._zones:
                if zone._canvas._keys:
                    zone._canvas._keys._calm()  # or they would go on when the picture ends

    def _draw_marks(self) -> None:
        if self._power.dark:
            self._power.status.draw()  # type: ignore[union-attr]
            return
        if self._cover:
            self._cover.draw()
        if self._power.fader:
            self._power.fader.draw()
        for mark in self._marks:
            if mark._lit:
                mark._draw(self._output.colors)

    def _pause(self, worked: bool) -> bool:
        self.idle, self._paused = 0, True
        if self._halfway:
            self._output.mark_draft(self.budget.draft)  # type: ignore[union-attr]
        return worked

    def _fail(self, canvas: "Canvas", error: Exception) -> None:
        self._failure = self._failure or error
        canvas._fail()

    def _report(self) -> None:
        failure, self._failure = self._failure, None
        of_bus = self._output.take_failure()
        if failure or of_bus:
            raise failure or of_bus  # type: ignore[misc]
