"""Makes a session misbehave on demand."""
