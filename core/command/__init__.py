"""Incident command, sectors, roll calls and triage."""
