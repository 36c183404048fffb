"""A department's written rules, as a validated TOML file."""
