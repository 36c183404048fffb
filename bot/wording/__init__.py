"""How Turnout puts things: short, verdict first, and in plain characters that suit SMS."""
