"""Speed and memory targets. `python -m bench [AREA...]` measures them."""
