"""Rewrites package.json and manifest.py from the files in lib/ and boards/.

Run `python tools/update_lists.py` after adding, renaming or removing a module, or a new version.
"""

import json
import re
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]

_PACKAGE = """\
{{
  "version": "{version}",
  "urls": [
{urls}
  ]
}}
"""

_MANIFEST = """\
# Freezes is31 into MicroPython firmware: include("path/to/is31/manifest.py") in the board's own
# manifest. Add viper=False to that call for a port that cannot compile viper.
# Written by `python tools/update_lists.py`.
# ruff: noqa: F821

metadata(description="Drivers and lighting for Lumissil LED matrix chips.", version="{version}")
options.defaults(viper=True)

files = [
{files}
]
if not options.viper:
    files = [file for file in files if not file.endswith("_viper.py")]

package("is31", files=files, base_path="lib")
"""


def _sources(folder: str) -> list[str]:
    top = _ROOT / folder
    return sorted(file.relative_to(top).as_posix() for file in top.rglob("[!.]*.py"))


def _main() -> None:
    # Read, not run: the library needs Blinka's `micropython` module.
    (version,) = re.findall(
        r'(?m)^__version__ = "(.+)"$', (_ROOT / "lib/is31/__init__.py").read_text()
    )
    library = _sources("lib/is31")
    urls = [(f"is31/{file}", f"lib/is31/{file}") for file in library]
    urls += [(f"is31_boards/{file}", f"boards/{file}") for file in _sources("boards")]
    for name, text in {
        "package.json": _PACKAGE.format(
            version=version, urls=",\n".join(f"    {json.dumps(pair)}" for pair in urls)
        ),
        "manifest.py": _MANIFEST.format(
            version=version, files="\n".join(f'    "{file}",' for file in library)
        ),
    }.items():
        (_ROOT / name).write_bytes(text.encode())


if __name__ == "__main__":
    _main()
