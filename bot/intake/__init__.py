"""The ways in for a page from the dispatch center."""
