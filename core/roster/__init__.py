"""Members, and when they can be counted on."""
