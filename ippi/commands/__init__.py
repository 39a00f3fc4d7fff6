"""The command `ippi`, with a module for each of its verbs."""

from ippi.commands._main import main

__all__ = ["main"]
