from tests.serving.running import live  # noqa: F401
