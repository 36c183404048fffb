"""Drills and demos: the real path, on a simulated clock, sending nothing."""
