"""`turnout demo --web`: the board beside practice phones."""
