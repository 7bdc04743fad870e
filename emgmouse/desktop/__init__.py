"""Actions to the desktop: injection, screens and the button guard."""
