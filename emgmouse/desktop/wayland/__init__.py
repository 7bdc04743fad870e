"""Wayland, where each family of compositors has its own way in."""
