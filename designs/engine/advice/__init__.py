"""Searches that tell the engineer what to change. Whatever they offer has been verified in full."""
