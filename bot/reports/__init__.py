"""Timelines, reports and replays, put into words, tables and charts."""
