"""Dispatch text, read into a nature, an address and notes."""
