"""What was measured: the model alone."""

from binval.study.model import Study

__all__ = ["Study"]
