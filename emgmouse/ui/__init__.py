"""Tray, overlay, wizard and settings. Windows only show what the engine reports."""
