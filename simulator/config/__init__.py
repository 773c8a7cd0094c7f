"""The configuration, and the checks on everything that users write by hand."""

from simulator.config.config import DEFAULT_CONFIG_PATH, Config, default_config, load_config
from simulator.config.members import Feed, MemberConfig, SessionConfig

__all__ = [
    "DEFAULT_CONFIG_PATH",
    "Config",
    "Feed",
    "MemberConfig",
    "SessionConfig",
    "default_config",
    "load_config",
]
