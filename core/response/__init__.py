"""Assignment, seating, GO or HOLD, and escalation."""
