"""Shows what simulated LEDs light, in a terminal or as a picture."""
