"""The whole mouse through one EMG sensor on the forearm."""
