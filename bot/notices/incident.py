"""Notices about incident command."""
