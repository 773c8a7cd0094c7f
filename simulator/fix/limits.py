"""What connections may cost."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Limits:
    max_message_bytes: int = 64 * 1024
    max_fields: int = 10_000
    max_group_entries: int = 5_000
    max_identifier_length: int = 256
    max_connections: int = 2_000
    max_connections_before_logon: int = 500
    max_gap_messages: int = 10_000
    max_gap_bytes: int = 8 * 1024 * 1024
    max_output_bytes: int = 32 * 1024 * 1024
    logon_timeout_seconds: float = 10
    logout_timeout_seconds: float = 2
    sending_time_tolerance_seconds: float = 120
