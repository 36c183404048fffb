"""The screen on the wall of the apparatus bay."""
