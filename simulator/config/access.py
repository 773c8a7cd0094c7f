"""How the exchange may be reached, as users write it."""

from typing import Annotated, TypeAlias

from simulator.config.fields import Strict, matching

_HostName: TypeAlias = Annotated[
    str, matching(r"[A-Za-z0-9_.-]{1,253}", "a host name with no port, such as sim.example.com")
]
_FileName: TypeAlias = Annotated[str, matching(r"[^\x00-\x1f]+", "the name of a file")]


class TlsConfig(Strict):
    """PEM files, for both ports. A relative name starts from the configuration's folder."""

    certificate: _FileName
    key: _FileName


class AccessConfig(Strict):
    tls: TlsConfig | None = None
    allowed_hosts: tuple[_HostName, ...] = ()
