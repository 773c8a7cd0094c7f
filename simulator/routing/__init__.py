"""The simulated away markets."""
