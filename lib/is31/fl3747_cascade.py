"""Two IS31FL3747 as one matrix of up to 24 x 24 channels."""

from is31.fl3747._cascade import IS31FL3747Cascade

__all__ = ("IS31FL3747Cascade",)
