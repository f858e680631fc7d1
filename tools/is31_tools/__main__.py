"""`python -m is31_tools` is the `is31` command."""

import sys

from ._cli import main

sys.exit(main())
