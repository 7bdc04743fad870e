"""Events to actions, as pure state machines. No I/O, no threads, no clock."""
