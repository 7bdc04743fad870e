"""The look, controls and drawings that the wizard, settings and touch-up share."""
