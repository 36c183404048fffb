"""The fire service: its rules, people and calls. Knows no channel."""
