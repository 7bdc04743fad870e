"""Name a burst from its features, and follow the user as their gestures drift."""

import numpy as np

from emgmouse.dsp import Samples
from emgmouse.recognition.model import Discriminant

TAILS = 15.0
"""Degrees of freedom of the Student distributions, which forgive the odd clumsy repetition."""
TEMPER = 0.6
"""Scales log likelihoods so that confidence matches how often it is right."""
STRANGE_WIDTH = 1.5
STRANGE_ODDS = -2.0
SHARED_DRIFT = 0.05
OWN_DRIFT = 0.05
"""Expected drift of all gestures together and of each alone, as shares of the variance between gestures."""
RETENTION = 0.98
LEASH = 3.0
"""No mean moves further from calibration than this many times its expected drift."""


def drift(variety: Samples, gestures: int, shared: float, own: float) -> Samples:
    """Covariance of the gestures' movements along each axis, of shape (axes, gestures, gestures)."""
    return variety[:, None, None] * (shared + own * np.eye(gestures))


def log_density(offsets: Samples, variances: Samples) -> Samples:
    """Of a Student distribution with independent axes, up to a constant."""
    distance = (offsets**2 / variances).sum(-1)
    return -0.5 * (np.log(variances).sum(-1) + (TAILS + offsets.shape[-1]) * np.log1p(distance / TAILS))


def probabilities(scores: Samples) -> Samples:
    odds = np.exp(scores - scores.max(-1, keepdims=True))
    return odds / odds.sum(-1, keepdims=True)


class Classifier:
    """Linear discriminant analysis whose means are tracked by a Kalman filter."""

    def __init__(self, discriminant: Discriminant) -> None:
        self._centre, self._axes = np.array(discriminant.centre), np.array(discriminant.axes)
        self._taught, variety = np.array(discriminant.means), np.array(discriminant.variety)
        count = len(self._taught)
        self._prior = drift(variety, count, SHARED_DRIFT, OWN_DRIFT)
        self._prior += np.transpose(discriminant.doubts)[:, :, None] * np.eye(count)
        self._leash = LEASH * np.sqrt(np.einsum("akk->ka", self._prior))
        self._strange = STRANGE_WIDTH * (1 + variety)
        self._shift, self._doubt = np.zeros_like(self._taught), self._prior

    def _compare(self, features: Samples) -> tuple[Samples, Samples]:
        point = self._axes @ (features - self._centre)
        return point - self._taught - self._shift, 1 + np.einsum("akk->ka", self._doubt)

    def scores(self, features: Samples) -> Samples:
        """Log odds of each gesture and, last, of something that was never taught."""
        offsets, variances = self._compare(features)
        strange = log_density(offsets.mean(0), self._strange)
        return np.append(TEMPER * log_density(offsets, variances), TEMPER * strange + STRANGE_ODDS)

    def learn(self, features: Samples) -> None:
        """Move the means towards a burst, each as far as it is likely to be that gesture."""
        offsets, variances = self._compare(features)
        belief = probabilities(self.scores(features))[:-1]
        trust = np.minimum(1, (TAILS + len(features)) / (TAILS + (offsets**2 / variances).sum(1)))
        gain = self._doubt * (trust / variances.T)[:, None, :]
        moves = gain * offsets.T[:, None, :]  # by axis, gesture moved and gesture supposed
        move = moves @ belief
        # Not knowing which gesture it was leaves more doubt than knowing would.
        unsure = (moves * belief) @ moves.mT - move[:, :, None] * move[:, None, :]
        doubt = self._doubt - (gain * belief) @ self._doubt + unsure
        self._shift = np.clip(RETENTION * (self._shift + move.T), -self._leash, self._leash)
        self._doubt = RETENTION**2 * doubt + (1 - RETENTION**2) * self._prior
