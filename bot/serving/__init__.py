"""`turnout serve`: the loops and the HTTP server around the desk."""
