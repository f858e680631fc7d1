"""Modules that the benchmark copies to the board. The desktop reads them and never imports them."""
