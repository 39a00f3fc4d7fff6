"""The book's figures, one module a topic. Each function gives a chart for `ippi.notebook.show`."""

from importlib import import_module

from ippi.teaching.kit import content_modules

__all__ = content_modules(__name__)

for _topic in __all__:
    import_module(f"{__name__}.{_topic}")
