"""Which site, gestures and method suit one person, judged from their labelled recordings."""
