"""What was measured: the model, and the readers that build it."""

from binval.study.loading import SUFFIXES, load, parse, read_bytes
from binval.study.model import Study

__all__ = ["SUFFIXES", "Study", "load", "parse", "read_bytes"]
