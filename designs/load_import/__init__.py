"""Reads reaction tables. Where it cannot know, it asks."""
