"""Name a burst from its features, and follow the user as their gestures drift."""

import math

import numpy as np
from numpy.typing import ArrayLike

from emgmouse.dsp import Samples
from emgmouse.recognition.features import LEVEL, PEAK, log_size
from emgmouse.recognition.model import Discriminant

TAILS = 10.0
"""Degrees of freedom of the Student distributions, which forgive the odd clumsy repetition."""
TEMPER = 0.62
"""Scales log likelihoods so that confidence matches how often it is right."""

MEANT = 6.8
UNLIKE = 2.0
SLIGHT = 4.5
TRAILING = 20.0
"""The log odds that a burst was meant, and what they lose when it is unlike the gesture, smaller, or trails another."""

SHARED_DRIFT = 0.04
OWN_DRIFT = 0.02
"""Expected drift of all gestures together and of each alone, as shares of the variance between gestures."""
GAIN_DRIFT = 0.03
"""Expected variance of the logarithm of the gain."""
RETENTION = 0.995
"""The share of what has been adapted that outlasts each further gesture."""
LEASH = 3.0
"""No mean moves further from calibration than this many times its expected drift."""


def drift(shared: ArrayLike, own: ArrayLike, gestures: int) -> Samples:
    """Covariance of the gestures' movements along each axis, of shape (axes, gestures, gestures)."""
    return np.multiply.outer(shared, np.ones((gestures, gestures))) + np.multiply.outer(own, np.eye(gestures))


class Classifier:
    """Linear discriminant analysis whose means are tracked by a Kalman filter."""

    def __init__(self, discriminant: Discriminant) -> None:
        self._centre, self._axes = np.array(discriminant.centre), np.array(discriminant.axes)
        self._to_features = np.linalg.pinv(self._axes)
        self._taught, variety = np.array(discriminant.means), np.array(discriminant.variety)
        count, with_gain = len(self._taught), self._axes[:, PEAK] + self._axes[:, LEVEL]
        self._prior = drift(SHARED_DRIFT * variety + GAIN_DRIFT * with_gain**2, OWN_DRIFT * variety, count)
        self._prior += np.transpose(discriminant.doubts)[:, :, None] * np.eye(count)
        self._leash = LEASH * np.sqrt(np.einsum("akk->ka", self._prior))
        self._shift, self._doubt = np.zeros_like(self._taught), self._prior

    @property
    def log_gain(self) -> float:
        """How much stronger than in calibration the gestures have become."""
        return float(self._to_features[PEAK] @ self._shift.mean(0))

    def _compare(self, features: Samples) -> tuple[Samples, Samples, Samples]:
        """For each gesture: the offsets from its mean, their variances, and the squared distance."""
        offsets = self._axes @ (features - self._centre) - self._taught - self._shift
        variances = 1 + np.einsum("akk->ka", self._doubt)
        return offsets, variances, (offsets**2 / variances).sum(1)

    def beliefs(self, features: Samples, trailing: float = 0.0, among: ArrayLike = True) -> Samples:
        """The probability of each gesture. What is left of 1 is that of a fidget or of something never taught.

        `trailing` is how much this looks like the tail of the last burst, from 0 to 1. `among` masks the gestures.
        """
        offsets, variances, distances = self._compare(features)
        scores = -0.5 * (np.log(variances).sum(1) + (TAILS + len(features)) * np.log1p(distances / TAILS))
        scores = np.where(among, TEMPER * scores, -math.inf)
        odds = np.exp(scores - scores.max())
        shortfall = np.maximum(0, -log_size(self._to_features @ offsets.T))
        meant = MEANT - UNLIKE * distances / len(features) - SLIGHT * shortfall - TRAILING * trailing
        return odds / odds.sum() * np.exp(-np.logaddexp(0, -meant))

    def learn(self, features: Samples, beliefs: Samples) -> None:
        """Move the means towards a burst, each as far as it is believed to be that gesture."""
        offsets, variances, distances = self._compare(features)
        trust = np.minimum(1, (TAILS + len(features)) / (TAILS + distances))
        gain = self._doubt * (trust / variances.T)[:, None, :]
        moves = gain * offsets.T[:, None, :]  # by axis, gesture moved and gesture supposed
        move = moves @ beliefs
        # Not knowing which gesture it was leaves more doubt than knowing would.
        unsure = (moves * beliefs) @ moves.mT - move[:, :, None] * move[:, None, :]
        doubt = self._doubt - (gain * beliefs) @ self._doubt + unsure
        self._shift = np.clip(RETENTION * (self._shift + move.T), -self._leash, self._leash)
        self._doubt = RETENTION**2 * doubt + (1 - RETENTION**2) * self._prior
