"""The two processes of a running emgmouse: a small supervisor, and the worker that it keeps alive.

They talk in JSON lines over the worker's standard streams, so each sees at once when the other has died.
"""
