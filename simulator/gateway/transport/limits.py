"""The configured limits that the session layer keeps."""

from simulator.config.limits import LimitsConfig
from simulator.fix.limits import Limits


def session_limits(limits: LimitsConfig) -> Limits:
    return Limits(
        max_message_bytes=limits.message_bytes,
        max_fields=limits.message_fields,
        max_group_entries=limits.group_entries,
        max_identifier_length=limits.identifier_length,
        max_connections=limits.fix_connections,
        max_connections_before_logon=limits.connections_before_logon,
        max_gap_messages=limits.queued_input_messages,
        max_gap_bytes=limits.queued_input_bytes,
        max_output_bytes=limits.queued_output_bytes,
        logon_timeout_seconds=limits.logon_seconds,
    )
