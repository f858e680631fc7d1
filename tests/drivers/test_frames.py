"""Channels, `show()`, depth and scan size, and shutdown."""

from drivers.harness import (
    UNCHAINED,
    dimmer,
    flashed,
    kinds_of,
    lit,
    medium,
    noise,
    on,
    peaks,
    raises,
    state,
    stored,
    top,
)
from rig import I2C, SIBLINGS, SPI


def _store(rig, registers, sw, cs, value):
    """Put a dot's PWM value where the datasheets' maps have it."""
    if rig.model in ("3723", "3733"):
        registers[1][16 * (sw - 1) + cs - 1] = value
    elif rig.model == "3731":
        registers[0][0x24 + 16 * (sw - 1) + cs - 1] = value
    elif rig.model == "3741" and cs > 30:
        registers[1][0x5A + 9 * (sw - 1) + cs - 31] = value
    elif rig.model == "3741":
        registers[sw > 6][0x1E * ((sw - 1) % 6) + cs - 1] = value
    elif rig.model in ("3746B", "3743A"):
        registers[0][18 * (sw - 1) + cs] = value
    elif rig.model == "3749":
        registers[sw][46 - 2 * cs : 48 - 2 * cs] = value.to_bytes(2, "big")
    else:
        page, low = (sw - 1) // 8, 24 * ((sw - 1) % 8) + 2 * cs - 1
        if rig.model == "3751":
            page, low = 0, 16 * (sw - 1) + 2 * (cs - 1 if cs < sw else cs - 2)
        registers[page][low : low + 2] = value.to_bytes(2, "little")


@on()
def test_each_channel_lit_alone_changes_exactly_its_own_register(make):
    rig = make()
    chip, wanted = rig.chip, list(map(stored, rig.sims))
    value = 0xA5C3 >> 16 - chip.bits
    for channel in make.some(
        range(len(chip)), 144 if len(rig.sims) == 1 else 48, 3072 // len(rig.sims) ** 2
    ):
        sim, sw, cs = rig.dots[channel]
        chip[channel] = value
        chip.show()
        _store(rig, wanted[rig.sims.index(sim)], sw, cs, value)
        assert list(map(stored, rig.sims)) == wanted, channel
        assert sim.pwm(sw, cs) == value and sim.current(sw, cs) > 0
        chip[channel] = 0
        _store(rig, wanted[rig.sims.index(sim)], sw, cs, 0)


@on()
def test_pins_and_channels_convert_both_ways(make):
    rig = make()
    chip = rig.chip
    form = {"3749": "PSW%d_CS%d", "3751": "SO%d_SO%d"}.get(rig.model, "SW%d_CS%d")
    assert len(chip) == len(rig.dots)
    for channel, (sim, sw, cs) in enumerate(rig.dots):
        index = rig.sims.index(sim)
        if rig.cascade:
            cs += 12 * index
        assert chip.channel(sw, cs) + (96 * index if rig.model == "3749" else 0) == channel
        assert chip.pins(channel) == form % (sw, cs)


@on()
def test_bad_channels_and_values_are_named_and_change_nothing(make):
    rig = make()
    chip, traffic = rig.chip, rig.traffic
    for channel, error in ((-1, IndexError), (len(chip), IndexError), (1.0, TypeError)):
        with raises(error, repr(channel)):
            chip[channel] = 1
        for read in (lambda n: chip[n], chip.pins):
            with raises(error, repr(channel)):
                read(channel)
    for value, error in ((-1, ValueError), (top(chip) + 1, ValueError), (1.0, TypeError)):
        with raises(error, repr(value), str(top(chip))):
            chip[0] = value
        with raises(error, repr(value)):
            chip.fill(value)
    for sw, cs in ((25, 2), (2, 40 if rig.model == "3741" else 25), (-1, 2)):
        with raises(ValueError, str(sw if cs == 2 else cs)):
            chip.channel(sw, cs)
    if rig.model == "3751":
        with raises(ValueError, "3"):
            chip.channel(3, 3)
    chip.show()
    assert rig.traffic == traffic and not any(chip)


@on()
def test_show_sends_nothing_without_a_change(make):
    rig = lit(make)
    chip, calls = rig.chip, rig.calls
    chip.show()
    value, chip[7] = chip[7], 0
    chip[7] = value
    chip.show()
    assert rig.calls == calls


# Bytes for one channel, then for a whole frame. I2C adds its address to each transfer.
_BYTES = {
    "3723": (3, 2 + 192),
    "3731": (3, 2 + 144),
    "3733": (3, 2 + 192),
    "3741": (3, 2 + 176 + 2 + 4 + 6 + 2 + 168 + 2 + 3),
    "3743A": (3, 2 + 192 + 2 + 6),
    "3751": (2 + 2, 2 + 144),
    "3746B": (3, 2 + 72),
    "3747": (4 + 3, 2 + 192 + 2 + 96 + 3),
    "3747-cascade": (4 + 3, 6 * (2 + 192) + 3),
    "3749": (49 + 1, 4 * 49 + 1),
    "3749-chain": (2 * (49 + 1), 2 * (4 * 49 + 1)),
    "3747-vsb": (6 * (1 + 36 + 1),) * 2,
    "3747-cascade-vsb": (6 * (1 + 72 + 1),) * 2,
    "3749-vsb": (49 + 1, 4 * 49 + 1),
    "3749-chain-vsb": (2 * (49 + 1), 2 * (4 * 49 + 1)),
}


def _cost(rig, channels, value):
    before = rig.traffic
    for channel in channels:
        rig.chip[channel] = value
    rig.chip.show()
    return rig.traffic - before


@on()
def test_bytes_on_the_bus(make):
    rig = lit(make)
    _cost(rig, [41], 0)  # which opens a 3741's first page
    rig.draw(noise(rig.chip)[:42])
    assert (_cost(rig, [40], 0), _cost(rig, range(len(rig.chip)), 0)) == _BYTES[make.kind]


@on(("3723",))
def test_one_key_takes_at_most_12_bytes_and_close_runs_are_joined(make):
    rig = lit(make)
    for first in range(144):
        assert _cost(rig, (first, first + 16, first + 32), first % 7) <= 12
    assert _cost(rig, (4, 5, 6), 100) == 2 + 3
    assert _cost(rig, (4, 6), 101) == 2 + 3
    assert _cost(rig, (4, 100), 102) == 2 * 3


@on(SIBLINGS)
def test_runs_at_the_ends_of_pages_arrive_whole_or_in_pieces(make):
    rig = make()
    chip, last = rig.chip, len(rig.chip)
    spans = [(0, last), (1, last), (last - 9, last), (last - 1, last), (1, 179), (175, 181)]
    for turn, (first, end) in enumerate(spans + [(179, 180), (190, 194), (181, 350)]):
        for room in (0, 24):
            for channel in range(first, min(end, last)):
                chip[channel] = 1 + (channel + room + turn) % 255
            for _ in range(last // 8):
                before = rig.traffic
                chip._flush(room)
                assert not room or rig.traffic - before <= room
            assert rig.pwm() == list(chip), (first, end, room)


@on(("3747-vsb",))
def test_vsb_sends_only_the_scanned_rows(make):
    assert _cost(make(rows=5), [0], 1) == 6 * (1 + 15 + 1)


@on(kinds_of("3747", "3749", "3751"))
def test_changing_the_depth_keeps_the_picture_with_no_flash(make):
    rig = make()
    chip = rig.chip
    # Low bytes that would blaze if they were ever shown as 8-bit values.
    values = [0x0FF if n % 2 else 0xE01 for n in range(len(chip))]
    best = chip.bits
    rig.draw([value << best - 12 for value in values])
    for bits in make.some((8, 12, 16) if best == 16 else (8, 12), 12):
        before, highest = rig.currents(), peaks(rig)
        chip.bits = bits
        assert rig.sim.bits == bits and rig.pwm() == list(chip)
        assert all(abs(n / top(chip) - value / 4095) < 1 / 255 for n, value in zip(chip, values))
        assert flashed(highest, before, rig.currents()) == []
    rig.set("on_change", None)
    chip.fill(top(chip))
    chip.bits = 8
    assert set(chip) == {255}


@on(("3751", "3747", "3749"))
def test_a_setting_does_not_show_what_is_waiting_for_show(make):
    rig = make()
    rig.chip.fill(top(rig.chip))
    rig.chip.bits = 8
    rig.chip.global_current = 63
    rig.chip.scaling = 127
    assert not any(rig.pwm())
    rig.chip.show()
    assert set(rig.pwm()) == {255}


@on(kinds_of("3741", "3743A", "3746B", "3747", "3749", "3751"))
def test_changing_the_scan_keeps_the_picture_with_no_flash(make):
    rig = lit(make)
    chip, first = rig.chip, 0 if rig.model == "3749" else 1
    sizes = {"3751": (5, 1, 6, 7, 8, 9), "3747": (2, 1, 7, chip.rows)}.get(rig.model, (2, 1, 3, 4))
    for turn, rows in enumerate(make.some(sizes, 8)):
        values = noise(chip, turn)
        rig.draw(values)
        before, highest = rig.currents(), peaks(rig)
        chip.rows = rows
        rig.set("on_change", None)
        after = rig.currents()
        assert flashed(highest, before, after) == [] and len(chip) == len(values)
        for (_, sw, cs), shown, value, current in zip(rig.dots, rig.pwm(), values, after):
            scanned = sw - first < rows and not (rig.model == "3751" and 1 < rows < cs)
            assert (current > 0) == scanned and (shown == value or not scanned)


@on()
def test_sleep_goes_dark_and_waking_restores(make):
    for sdb in (False, True):
        rig = lit(make, sdb=sdb)
        chip, before = rig.chip, state(rig)
        chip.enabled = False
        assert not any(rig.currents()) and rig.sim.settings()["SSD"] and rig.sim.sdb != sdb
        chip.enabled = True
        assert state(rig) == before


@on()
def test_what_is_drawn_in_sleep_shows_on_waking(make):
    rig = lit(make, sdb=True)
    chip = rig.chip
    chip.enabled = False
    highest = peaks(rig)
    rig.draw([n % 2 for n in range(len(chip))])
    assert not any(highest)
    chip.enabled = True
    assert rig.pwm() == list(chip) and flashed(highest, rig.currents()) == []


@on()
def test_deinit_leaves_the_chip_dark_and_shut_down(make):
    rig = lit(make, sdb=True)
    with raises(KeyError), rig.chip as chip:
        raise KeyError
    chip.deinit()
    assert all(sim.settings()["SSD"] and not sim.sdb for sim in rig.sims) and not any(rig.pwm())


@on(UNCHAINED)
def test_a_chip_can_start_disabled(make):
    rig = make(enabled=False, sdb=True)
    rig.draw([3])
    assert not rig.sim.lit
    rig.chip.enabled = True
    assert rig.currents()[0] > 0


@on(I2C)
def test_every_address_and_none_other(make):
    first = 0x50 if make.kind == "3723" else 0x5C
    for address in range(first, 0x60):
        assert make(address=address).sim.lit
    rig = make(start=False)
    for address, error, shown in (
        (first - 1, ValueError, hex(first - 1)),
        (0x60, ValueError, "0x60"),
    ):
        with raises(error, shown, "0x5F"):
            rig.start(address=address)
    with raises(TypeError, "92.0"):
        rig.start(address=92.0)
    with raises(OSError, "0x5E", "pull-ups"):
        rig.start(address=0x5E)
    assert rig.idle()


@on(SIBLINGS, ("machine",))
def test_a_siblings_addresses(make):
    first, last = {"3731": (0x74, 0x77), "3733": (0x50, 0x5F), "3741": (0x30, 0x33)}.get(
        make.kind, (0x20, 0x2F)
    )
    rig = make()
    assert rig.sim.address == first and make(address=last).sim.lit
    for address in (first - 1, last + 1):
        with raises(ValueError, hex(address), "0x%X" % last):
            rig.start(address=address)
    with raises(OSError, "0x%X" % last, "pull-ups"):
        rig.start(address=last)


@on(SPI)
def test_the_clock_limit(make):
    limit = 33_000_000 if "3749" in make.kind else 12_000_000
    assert make(baudrate=limit).sim.lit
    with raises(ValueError, str(limit + 1), str(limit)):
        make(baudrate=limit + 1)


def _tables(rig):
    """What the chips hold outside their function registers, which need SDB high."""
    pages = {"3723": 3, "3733": 3, "3741": 4, "3743A": 2, "3747": 5, "3749": 8}.get(rig.model, 1)
    return [[bytes(page[:0xC0]) for page in stored(sim)[:pages]] for sim in rig.sims]


@on()
def test_with_sdb_a_chip_starts_just_as_without(make):
    plain = lit(make)
    plain.chip.configure(**dimmer(plain))
    rig = lit(make, sdb=True, **dimmer(plain))
    assert state(rig) == state(plain) and any(rig.currents())


@on()
def test_waking_shows_only_the_new_picture_under_the_new_settings(make):
    for sdb in make.some((True, False), 2):
        rig, plain = lit(make, sdb=sdb), make()
        chip, values = rig.chip, [n % 3 for n in range(len(rig.chip))]
        chip.enabled = False
        highest, before = peaks(rig), _tables(rig)
        for each in (rig, plain):
            each.chip.configure(bits=8, **dict(medium(rig.kind), **dimmer(rig)))
            each.draw(values)
            each.chip[0] = 255  # not shown
        assert _tables(rig) == before and not any(highest) and rig.sim.sdb != sdb
        chip.enabled = True
        assert state(rig) == state(plain) and flashed(highest, plain.currents()) == []
        assert chip[0] == 255


@on()
def test_waking_with_other_changes_or_after_an_upset_shows_nothing_old(make):
    for seed in make.some(range(4), 2):
        rig = lit(make, sdb=True)
        chip = rig.chip
        chip.enabled = False
        rig.draw([top(chip) * (n % 2) for n in range(len(chip))])
        rig.scramble(seed) if seed else rig.power_cycle()
        highest = peaks(rig)
        chip.configure(enabled=True, **({"bits": 8} if seed % 2 else {}))
        assert rig.pwm() == list(chip) and flashed(highest, rig.currents()) == [], seed
        assert rig.currents()[1] > 0


@on()
def test_sdb_stays_low_and_frames_stay_off_the_bus_until_waking(make):
    rig = lit(make, sdb=True)
    rig.chip.enabled = False
    levels, traffic = [], rig.traffic
    rig.set("on_change", lambda: levels.append(rig.sim.sdb))
    rig.draw([1, 2, 3])
    assert rig.traffic == traffic
    rig.chip.refresh()
    assert levels and not any(levels)


@on(UNCHAINED)
def test_waking_fails_anywhere_and_the_next_try_shows_nothing_old(make):
    rig = lit(make, sdb=True)
    chip, old = rig.chip, noise(rig.chip)
    chip.enabled = False
    start = rig.calls
    chip.enabled = True
    for after in make.some(range(rig.calls - start), 4, 32):
        rig.set("on_change", None)
        rig.draw(old)
        chip.enabled = False
        rig.draw([n % 2 for n in range(len(chip))])
        highest = peaks(rig)
        rig.fail(after, OSError(5))
        with raises(OSError):
            chip.enabled = True
        chip.show()
        assert not rig.sim.sdb
        chip.enabled = True
        assert rig.pwm() == list(chip) and flashed(highest, rig.currents()) == [], after
