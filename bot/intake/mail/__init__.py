"""Pages that arrive by e-mail."""
