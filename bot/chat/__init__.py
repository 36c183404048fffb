"""The chat language: the same words on every channel."""
