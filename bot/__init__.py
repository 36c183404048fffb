"""How people and systems reach the rules."""
