"""The web console: its pages, and the routes that only they use."""
