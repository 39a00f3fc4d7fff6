"""What an instructor sets for a class."""

from ippi.teaching.classroom._homework import Homework, homework

__all__ = ["Homework", "homework"]
