"""Emergency deployment, callbacks and resource limits."""
