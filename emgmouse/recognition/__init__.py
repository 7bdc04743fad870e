"""Samples to events: features, classifiers, calibration and the decoder."""
