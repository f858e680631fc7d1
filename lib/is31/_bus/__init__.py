"""I2C, SPI, pins and state machines, of `machine` and of CircuitPython, as plain links."""
