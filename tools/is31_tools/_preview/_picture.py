"""Draws a scene as an animated picture."""

from __future__ import annotations

import io
from collections.abc import Sequence

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from ._scene import Color, Scene, Spot

_DESK, _CASE, _RIM = (9, 10, 13), (19, 20, 25), (44, 46, 54)
_UNLIT = (36, 38, 45)
_SHARED = 253  # of a GIF's 256 colours; then the desk, the rim and transparency
_MARGIN = 0.7  # in key units
_FINE = 4  # Shapes are drawn this many times too large and reduced, for rounder corners.
_GLOW = [value * 3 // 5 for value in range(256)] * 3
_THREE_SHADES = [0] * 64 + [128] * 128 + [255] * 64  # More would use up a GIF's 256 colours.


def gif(scene: Scene, frames: Sequence[Sequence[Color]], milliseconds: int) -> bytes:
    """Lit key caps in a dark case."""
    painter = _Painter(scene)
    pictures = map(painter.paint, frames)
    return _animation(next(pictures), pictures, "GIF", milliseconds)


def thumbnail(scene: Scene, frames: Sequence[Sequence[Color]], milliseconds: int) -> bytes:
    """Flat keys as an animated PNG, in a small part of a GIF's bytes."""
    unit, edge = 16, 3
    size = (round(scene.width * unit) + 2 * edge, round(scene.height * unit) + 2 * edge)
    pictures = []
    for frame in frames:
        pictures.append(Image.new("RGB", size, _DESK))
        draw = ImageDraw.Draw(pictures[-1])
        for spot, color in zip(scene.spots, frame):
            draw.rectangle(_box(spot, unit, edge, 1), _over(_UNLIT, color))
    return _animation(pictures[0], pictures[1:], "PNG", milliseconds)


def _animation(first: Image.Image, rest: object, kind: str, milliseconds: int) -> bytes:
    data = io.BytesIO()
    first.save(
        data, kind, save_all=True, append_images=rest, duration=milliseconds, loop=0, optimize=True
    )
    return data.getvalue()


def _over(unlit: Color, color: Color) -> Color:
    """The plastic's own colour shows less as the LED brightens."""
    rest = 255 - max(color)
    red, green, blue = (light + dark * rest // 255 for light, dark in zip(color, unlit))
    return red, green, blue


def _box(spot: Spot, unit: float, edge: float, inset: float) -> tuple[int, int, int, int]:
    left = round(edge + (spot.x - spot.width / 2) * unit + inset)
    top = round(edge + (spot.y - spot.height / 2) * unit + inset)
    right = round(edge + (spot.x + spot.width / 2) * unit - inset) - 1
    bottom = round(edge + (spot.y + spot.height / 2) * unit - inset) - 1
    return left, top, max(left, right), max(top, bottom)


class _Painter:
    """All that does not depend on the colours is drawn once."""

    def __init__(self, scene: Scene) -> None:
        wide, high = scene.width + 2 * _MARGIN, scene.height + 2 * _MARGIN
        self._unit = unit = max(4, min(36, int(720 / wide), int(480 / high)))
        self._size = size = (round(wide * unit), round(high * unit))
        edge = round(_MARGIN * unit)
        self._boxes = [_box(spot, unit, edge, 0) for spot in scene.spots]
        # Dots go last, as one may lie on a cap.
        self._order = sorted(range(len(scene.spots)), key=lambda n: not scene.spots[n].cap)

        # What is outside the case has palette entries of its own, or it would flicker.
        self._border = Image.new("L", size, _SHARED)
        rim = edge // 4
        outline = (rim, rim, size[0] - rim - 1, size[1] - rim - 1)
        ImageDraw.Draw(self._border).rounded_rectangle(outline, unit // 3, 0, _SHARED + 1)
        self._outside = self._border.point([0] + [255] * 255)
        shade, plate = Image.new("L", (size[0] * _FINE, size[1] * _FINE)), Image.new("L", size)
        shading, corner = ImageDraw.Draw(shade), unit * _FINE // 8
        for n in self._order:
            if scene.spots[n].cap:
                ImageDraw.Draw(plate).rectangle(self._boxes[n], 255)
                shading.rounded_rectangle(self._fine(n, 0.06, 0.06), corner, 128)
                shading.rounded_rectangle(self._fine(n, 0.06, 0.2), corner, 255)
            else:
                ImageDraw.Draw(plate).ellipse(self._boxes[n], 255)
                shading.ellipse(self._fine(n, 0, 0), 255)
        self._case = Image.new("RGB", size, _CASE)
        # Rounded positions leave slivers between the caps, where the glow would show.
        self._plate = plate.filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5))
        self._shade = shade.reduce(_FINE).point(_THREE_SHADES).convert("RGB")

    def _fine(self, n: int, side: float, bottom: float) -> tuple[int, int, int, int]:
        # Insets are whole pixels, which keeps straight edges sharp and the file small.
        x0, y0, x1, y1 = self._boxes[n]
        side, bottom = round(side * self._unit), round(bottom * self._unit)
        left, upper = int(x0 + side) * _FINE, int(y0 + side) * _FINE
        right, lower = int(x1 + 1 - side) * _FINE - 1, int(y1 + 1 - bottom) * _FINE - 1
        return left, upper, max(left, right), max(upper, lower)

    def paint(self, colors: Sequence[Color]) -> Image.Image:
        light, caps = Image.new("RGB", self._size), Image.new("RGB", self._size)
        lighting, tinting = ImageDraw.Draw(light), ImageDraw.Draw(caps)
        for n in self._order:
            lighting.rectangle(self._boxes[n], colors[n])
            tinting.rectangle(self._boxes[n], _over(_UNLIT, colors[n]))
        glow = light.filter(ImageFilter.GaussianBlur(self._unit / 4)).point(_GLOW)
        picture = ImageChops.screen(self._case, glow)
        picture.paste(ImageChops.multiply(caps, self._shade), mask=self._plate)
        picture = picture.quantize(_SHARED, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
        palette = bytes(picture.getpalette() or ())[: 3 * _SHARED].ljust(3 * _SHARED, b"\0")
        picture.putpalette(palette + bytes(_DESK + _RIM))
        picture.paste(self._border.convert("P"), mask=self._outside)
        return picture
