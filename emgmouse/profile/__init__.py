"""What is stored for a user, and its versions."""
