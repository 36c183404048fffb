"""What happened on past calls, in figures, and what other rules would have made of them."""
