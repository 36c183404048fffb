"""The daily digest, and the words for times and gaps that it shares with chat and notices."""
