"""Running past calls through the rules again, with no database and no messages."""
