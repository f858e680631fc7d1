"""The source files of earlier releases, which a copy by hand, mip or circup leaves unrecorded.

After a release, add the lines of `is31/.installed` from a build of everything as source, and the
like for its viper files: the first 16 digits of a file's SHA-256, then its path.
"""

RELEASED = """\
f775f1ebb45d2d39 is31/__init__.py
cbc635d6398fb255 is31/_balance.py
65cdb0dbfdff2419 is31/_busio.py
39113244f02cbd66 is31/_chip.py
dd325c7b369cb9bb is31/_diagnostics.py
df3b1ac19a84417e is31/_fl3747_spi.py
bcca74097def6d9c is31/_fl3747_vsb.py
e6d32818f642bea7 is31/_frequency.py
af9e9f6b254c9376 is31/_i2c.py
da31a12f22246150 is31/_image.py
50169b741fae89d1 is31/_kernels/__init__.py
c8c75c1b8ab38e83 is31/_kernels/canvas_portable.py
a3121a404312ac75 is31/_kernels/canvas_viper.py
dc9d4e3ab0b95bc6 is31/_kernels/chain_portable.py
39d428fba65a17ec is31/_kernels/chain_viper.py
7b0bc4bb68b087c7 is31/_kernels/chip_portable.py
07ceea10015cbd01 is31/_kernels/chip_viper.py
148fa5d36f24867c is31/_kernels/extras_portable.py
d2b52d166287912b is31/_kernels/extras_viper.py
906d50c8eefadb4c is31/_kernels/keys_portable.py
a9b9885f477aa934 is31/_kernels/keys_viper.py
ccc9240dc67502fd is31/_kernels/misfit.py
ecfe9a7cd7cb7c58 is31/_kernels/pixels_portable.py
f0fe7235572108ac is31/_kernels/pixels_viper.py
8d643573764d58c0 is31/_kernels/vsb_portable.py
25f3fc71e87979da is31/_kernels/vsb_viper.py
7ac99de39c85d75e is31/_limiter.py
66e53058265f8ba5 is31/_pins.py
ed2eba7f73c51231 is31/_readback.py
197ed86e12c1f684 is31/_redraw.py
a892bb4c5a1031f1 is31/_setting.py
635b2a2be1d75baa is31/_spi.py
d7d79b80f7dc6f1b is31/_table.py
8f8223b5cdea29dc is31/_wiring.py
3db824e7cb21899d is31/breathing.py
ea69ab02e92796b9 is31/current.py
6686e8d4444ded52 is31/fl3723.py
76cd87de3a647188 is31/fl3746b.py
2022a2da270b8494 is31/fl3747.py
71664c52737db62a is31/fl3747_cascade.py
4e8755ebe922dc4e is31/fl3749.py
65ecd02070d557a9 is31/fl3751.py
1f9e1b1244c0cd5f is31/lighting/__init__.py
bb80600669098841 is31/lighting/_canvas.py
eb4f9d16312e1e08 is31/lighting/_clock.py
90a25b2bb4e099f5 is31/lighting/_effects/__init__.py
2f26639547d5865d is31/lighting/_effects/_unknown.py
19074c0bcd97b600 is31/lighting/_effects/bands.py
60c115dee11db634 is31/lighting/_effects/breath.py
31b97d7a5f6083cb is31/lighting/_effects/cycles.py
cdae820df6daa7ab is31/lighting/_effects/scenes.py
6222ef95352f2a74 is31/lighting/_effects/sparks.py
30bd176f6c25ffe6 is31/lighting/_effects/still.py
37dabc0d52434661 is31/lighting/_effects/typing.py
3f0e38362739eba6 is31/lighting/_effects/waves.py
826f2d17af4277fb is31/lighting/_handoff.py
a137ab858a31b5b5 is31/lighting/_indicator.py
c7a3aa61b336960d is31/lighting/_keys.py
4996e50af216ecf1 is31/lighting/_layers.py
9c9f6dbd88bfade8 is31/lighting/_layout.py
50aac384d2f15d8e is31/lighting/_lighting.py
122b4188bd20ad4f is31/lighting/_pacer.py
46617161ae8634b7 is31/lighting/_power.py
70ab4b9cfa62d28a is31/lighting/_storage.py
36b8caee8d0d5517 is31/lighting/_zone.py
90f2739870b112ad is31/lighting/kmk.py
1663504153a91078 is31/pixels.py
1f8fe712836385ae is31/registers.py
eea15b4e1768bb5d is31/vsb.py
37c3bacb31b436d8 is31/vsb_pio.py
f1c9d302aecf34be is31_boards/__init__.py
64d4ebd0353f7842 is31_boards/backlight.py
09c0dd8a803ab3f5 is31_boards/keyboard40.py
c3d44eff729c2bae is31_boards/keyboard60.py
658986cca2a80bd3 is31_boards/macropad.py
c90a575878f63d9f is31_boards/mouse.py
""".splitlines()
