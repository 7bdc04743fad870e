"""The settings window. Changes apply at once, and a muscle can work every control."""
