"""The place for models beyond the paper's, a module each, so that the core need not grow.

A model here builds on the core alone, and `import ippi` does not load it.
"""
