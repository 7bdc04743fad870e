"""Causal signal processing. No I/O, no threads, no clock: time is counted in samples."""

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float64]
"""Shape (n, channels), in the sensor's own units."""
