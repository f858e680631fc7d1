"""The datasheets' register tables: for each setting, each value and the fields it must give.

The fields have the forms of the simulators' `settings()`.
"""

MHZ = 1_000_000
BYTE = range(256)


def _same(field, *values):
    return [(value, {field: value}) for value in values]


def _named(field, *pairs):
    return [(value, {field: meaning}) for value, meaning in pairs]


def _flag(field, off=False, on=True):
    return _named(field, (True, on), (False, off))


def _pull(field, *choices):
    return [(ohms, {field: ohms, field + "_ALWAYS": always}) for ohms, always in choices]


def _group(names, values, meaning=lambda value: value):
    # One value for all, then tuples that between them put every value in every place.
    cases = [(value, {name: meaning(value) for name in names}) for value in values]
    for turn in range(len(values)):
        mixed = tuple(values[(turn + n + n // 4) % len(values)] for n in range(len(names)))
        cases.append((mixed, dict(zip(names, map(meaning, mixed)))))
    return cases


_ENABLED = _named("SSD", (False, True), (True, False))
_ROLL_OFF = _same("TROF", 0.75, 0.55, 0.3, 1)
_DEGREES = (120, 100, 90, 140)
_PULL_TIMES = (("blanking", "de-ghost time"), ("off", "off time"))
_3746B_PULLS = (
    (None, False),
    (500, False),
    (1000, False),
    (2000, False),
    (4000, True),
    (8000, True),
)
_3747_VOLTS = (None, 0, 1.4, 2.8)
_3749_VOLTS = (None, 10.8, 10.1, 9.4, 8.7, 8.0, 7.3, 6.6, 5.9, 5.2, 4.5, 3.8, 3.1, 2.4, 1.7, 1.0)
PDV = ["PDV%d" % n for n in range(1, 13)]
GUV = ["GUV%d" % n for n in range(1, 5)]


def _3723_pull(field, code_4):
    blanking = [(ohms, False) for ohms in (None, 500, 32000)]
    return _pull(field, *blanking + [(ohms, True) for ohms in (3000, code_4, 8000, 16000)])


def _3746b_time(field):
    always = field + "_ALWAYS"
    return _named(always, ("always", True), ("off", False), (None, False))


def _frequency(*pairs):
    return _named("OSC", *[(hertz, round(megahertz * MHZ)) for hertz, megahertz in pairs])


# Each row is (setting, the other settings that it needs, cases).
TABLES = {
    "3723": [
        ("enabled", {}, _ENABLED),
        ("frequency", {}, _same("PFS", 8400, 4200, 2100, 1050, 26700)),
        ("sync", {}, _same("SYNC", "master", "slave", None)),
        ("global_current", {}, _same("GCC", *BYTE)),
        ("sw_pull_resistance", {}, _3723_pull("PUR", 4000)),
        ("cs_pull_resistance", {}, _3723_pull("PDR", 68000)),
        ("interrupt_open", {}, _flag("IO")),
        ("interrupt_short", {}, _flag("IS")),
        ("interrupt_breath", {}, _flag("IAB")),
        ("interrupt_auto_clear", {}, _flag("IAC")),
        ("bits", {}, [(8, {})]),
        ("rows", {}, [(12, {})]),
    ],
    "3746B": [
        ("enabled", {}, _ENABLED),
        ("rows", {}, _same("SWS", 1, 2, 3, 4)),
        ("global_current", {}, _same("GCC", *BYTE)),
        ("phase_delay", {}, _flag("PHC", 0, 180)),
        ("sw_pull_resistance", {}, _pull("SWPDR", *_3746B_PULLS)),
        ("cs_pull_resistance", {}, _pull("CSPUR", *_3746B_PULLS)),
        ("sw_pull_resistance", {"sw_pull_time": "always"}, _same("SWPDR", 1000, 2000, 4000, 8000)),
        ("cs_pull_resistance", {"cs_pull_time": "always"}, _same("CSPUR", 1000, 2000, 4000, 8000)),
        ("sw_pull_time", {"sw_pull_resistance": 1000}, _3746b_time("SWPDR")),
        ("cs_pull_time", {"cs_pull_resistance": 2000}, _3746b_time("CSPUR")),
        ("thermal_current", {}, _ROLL_OFF),
        ("thermal_start", {}, _same("TS", *_DEGREES)),
        ("spread_spectrum", {}, _flag("SSP")),
        ("spread_range", {}, _same("RNG", 0.15, 0.24, 0.34, 0.05)),
        ("spread_period", {}, _same("CLT", 1200e-6, 820e-6, 660e-6, 1980e-6)),
        ("frequency", {}, _same("PF", 14500, 7250, 3630, 1810, 906, 453, 29000)),
        ("bits", {}, [(8, {})]),
    ],
    "3747": [
        ("enabled", {}, _ENABLED),
        ("oscillator", {}, _same("OSC", 32 * MHZ, 8 * MHZ, 4 * MHZ, 16 * MHZ)),
        ("frequency", {}, _frequency((125000, 32), (31250, 8), (15625, 4), (62500, 16))),
        ("frequency", {"dither": False}, _frequency((7812, 32), (1953, 8), (976, 4), (3906, 16))),
        ("bits", {}, _named("PMS", (8, "8"), (12, "8+4"))),
        ("dither", {}, _named("PMS", (False, "12"), (True, "8+4"))),
        (
            "phase_delay",
            {},
            [
                (False, {"EPS": 1, "OPS": 1}),
                ("odd", {"EPS": 1, "OPS": 2}),
                ("all", {"EPS": 2, "OPS": 2}),
                (True, {"EPS": 2, "OPS": 1}),
            ],
        ),
        ("sync", {}, _same("SYNC", "master", "slave", None)),
        ("rows", {}, _same("SWS", *range(1, 13))),
        ("random_scan", {}, _flag("RDM")),
        ("global_current", {}, [(code, {"GCC": code / 256}) for code in BYTE]),
        ("sw_pull_time", {}, _named("SPT", *_PULL_TIMES)),
        ("cs_pull_time", {}, _named("CPT", *_PULL_TIMES)),
        ("spread_sync", {}, _flag("SSY")),
        ("spread_spectrum", {}, _flag("SSP")),
        ("blanking_cycles", {}, _same("DGT", 51, 35)),
        ("thermal_start", {}, _same("TSP", *_DEGREES)),
        ("thermal_current", {}, _ROLL_OFF),
        ("thermal_shutdown", {}, _same("TSE", False, True)),
        ("sw_pull_voltage", {}, _group(PDV, _3747_VOLTS)),
        ("cs_pull_voltage", {}, _group(GUV, _3747_VOLTS)),
    ],
    "3749": [
        ("bits", {}, _named("PWMM", (8, "8"), (12, "8+4"), (16, "8+8"))),
        ("dither", {}, _named("PWMM", (False, "16"), (True, "8+8"))),
        (
            "oscillator",
            {"bits": 8},
            _same("OSC", 250_000, 190_000, *[n * MHZ for n in (6, 8, 12, 16, 24, 32)]),
        ),
        ("frequency", {"dither": False}, _frequency((366, 24), (488, 32))),
        ("frequency", {"bits": 12}, _frequency((23437, 6), (31250, 8), (46875, 12), (62500, 16))),
        ("frequency", {"bits": 8}, _frequency((742, 0.19), (976, 0.25), (93750, 24), (125000, 32))),
        (
            "scan",
            {},
            _same("PSWS", (0, 1, 2), (0, 1), "paired", (0,), (1,), (2,), (3,), (0, 1, 2, 3)),
        ),
        ("rows", {}, [(count, {"PSWS": tuple(range(count))}) for count in (1, 2, 3, 4)]),
        ("global_current", {}, _group(("GCCR", "GCCG", "GCCB"), BYTE, lambda code: code / 256)),
        ("phase_delay", {}, _flag("PNR", 0, 180)),
        ("do_edge", {}, _same("DOE", "falling", "rising")),
        ("do_delay", {}, _same("TDO", 0, 1e-9, 2e-9, 3e-9)),
        ("random_scan", {}, _flag("RDMEN")),
        ("sync", {}, _same("MS", "slave", None)),
        ("spread_period", {}, _same("SCLT", 1200e-6, 1980e-6)),
        ("spread_spectrum", {}, _flag("SSP")),
        ("thermal_shutdown", {}, _same("TSD", False, True)),
        ("thermal_current", {}, _ROLL_OFF),
        ("thermal_start", {}, _same("TS", *_DEGREES)),
        ("global_pwm", {}, _named("GPWM", ("off", 0.0), ("on", 1.0), (None, None))),
        ("sw_pull_voltage", {}, _same("PSWPD", None, 0, 1.4, 2.1, 2.8, 3.5, 4.2, 5.6)),
        ("sw_pull_time", {}, _named("PSWTS", *_PULL_TIMES)),
        ("blanking_cycles", {}, _same("DTS", 12, 30, 5)),
        ("cs_pull_voltage", {}, _group(("CSRPU", "CSGBPU"), _3749_VOLTS)),
        ("power_saving", {}, _flag("PSM")),
        ("open_threshold", {}, _same("ODRNT", 0.2, 0.25, 0.1, 0.15)),
        ("short_threshold", {}, _same("SDRNT", 0.943, 0.962, 0.907, 0.925)),
        ("detect_row", {}, _same("OSDS", 1, 2, 3, 0)),
        (
            "detect",
            {"global_current": 0x0F, "sw_pull_voltage": None, "cs_pull_voltage": None},
            _same("OSDE", "short", "open", None),
        ),
        # The datasheet wants de-ghosting off in shutdown.
        ("enabled", {}, [(False, {"SSD": True, "PSWPD": None, "CSRPU": None, "CSGBPU": None})]),
    ],
    "3751": [
        ("enabled", {}, _ENABLED),
        ("rows", {}, _same("SWS", 1, 5, 6, 7, 8, 9)),
        ("global_current", {}, _named("GCC", (63, 0.25), (127, 0.5), (191, 0.75), (255, 1.0))),
        ("frequency", {}, _same("PFS", 920, 460, 220, 4000, 8000, 1950)),
        ("frequency", {"bits": 8}, _same("PFS", 16000, 8000, 4000, 62000, 124000, 31000)),
        (
            "oscillator",
            {},
            [(n * MHZ, {"PFS": hz}) for n, hz in ((1, 220), (2, 460), (4, 920), (8, 1950))]
            + [(n * MHZ, {"PFS": hz}) for n, hz in ((16, 4000), (24, 8000))],
        ),
        ("bits", {}, [(8, {"PWMR": 8, "PFS": 31000}), (12, {"PWMR": 12, "PFS": 1950})]),
        ("phase_delay", {}, _flag("PHC")),
        ("cs_pull_time", {}, _named("PP", ("always", True), ("blanking", False))),
        (
            "cs_pull_voltage",
            {},
            [(None, {"PEN": False, "PV": 0.8})]
            + [(v, {"PEN": True, "PV": v}) for v in (0.8, 1.0, 1.2, 1.4, 1.6, 2.0, 2.4, 2.8)],
        ),
        ("spread_spectrum", {}, _flag("SSP")),
    ],
}

_RESISTORS = (None, 500, 1000, 2000, 4000, 8000, 16000, 32000)
TABLES["3731"] = [
    ("enabled", {}, _ENABLED),
    ("deghost", {}, _flag("GEN")),
    ("global_current", {}, [(255, {})]),
    ("frequency", {}, [(0, {})]),
    ("bits", {}, [(8, {})]),
    ("rows", {}, [(9, {})]),
]
TABLES["3733"] = [row for row in TABLES["3723"] if row[0][:2] not in ("fr", "sw", "cs")] + [
    ("frequency", {}, [(7812, {})]),
    ("sw_pull_resistance", {}, _same("PUR", *_RESISTORS)),
    ("cs_pull_resistance", {}, _same("PDR", *_RESISTORS)),
]
TABLES["3741"] = [
    ("enabled", {}, _ENABLED),
    ("rows", {}, _same("SWS", *range(1, 10))),
    ("global_current", {}, _same("GCC", *BYTE)),
    ("sw_pull_resistance", {}, _same("PUR", *_RESISTORS)),
    ("cs_pull_resistance", {}, _same("PDR", *_RESISTORS)),
    ("frequency", {}, _same("PFS", 3600, 1800, 900, 29000)),
    ("bits", {}, [(8, {})]),
]
TABLES["3743A"] = [row for row in TABLES["3746B"] if row[0] not in ("rows", "frequency")] + [
    ("rows", {}, _same("SWS", *range(1, 12))),
    ("sync", {}, _same("SYNC", "master", "slave", None)),
    ("frequency", {}, _same("PF", 15600, 7800, 3900, 1950, 977, 488, 31250, 29000)),
]

CASCADE = [row for row in TABLES["3747"] if row[0] not in ("sync", "rows")]
CASCADE += [("rows", {}, _same("SWS", *range(1, 25)))]

# What a constructor changes from the power-on state. Currents are tested by their effect.
DEFAULTS = {
    "3723": {"SSD": False, "PFS": 26700, "PUR": 32000, "PDR": 32000},
    "3731": {"SSD": False},
    "3733": {"SSD": False, "PUR": 32000, "PDR": 32000},
    "3741": {"SSD": False, "PUR": 32000, "PDR": 32000},
    "3743A": {"SSD": False},
    "3746B": {
        "SSD": False,
        "PFEN": True,
        "SWPDR": 8000,
        "SWPDR_ALWAYS": True,
        "CSPUR": 8000,
        "CSPUR_ALWAYS": True,
    },
    "3747": {name: 1.4 for name in PDV + GUV},
    "3749": {"OSC": 32 * MHZ},
    "3751": {"SSD": False, "PEN": True, "PV": 1.4},
}


def table(rig):
    return CASCADE if rig.cascade else TABLES[rig.model]
