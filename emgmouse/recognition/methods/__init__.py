"""Five published ways to name a gesture, for comparison with the default. docs/methods.md describes them."""
