"""What tests and benchmarks need to stand in for a user: a desktop, a sensor and the installed command."""
