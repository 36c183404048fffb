"""A shift schedule kept elsewhere: a table or a calendar, read and imported."""
