"""The calculation: frozen dataclasses in and out. No Django, no I/O, no clock."""
