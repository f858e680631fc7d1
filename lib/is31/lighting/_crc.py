"""The check on saved settings."""


def crc(data: bytes) -> bytes:
    """CRC-16/CCITT-FALSE, high byte first."""
    value = 0xFFFF
    for byte in data:
        value ^= byte << 8
        for _ in range(8):
            value = (value << 1 ^ (0x1021 if value & 0x8000 else 0)) & 0xFFFF
    return bytes((value >> 8, value & 0xFF))
