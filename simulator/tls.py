"""TLS contexts from PEM files, with errors that say which file is wrong and how."""

import ssl
from pathlib import Path
from typing import Final

_AS_PEM: Final = "in PEM form, which is lines of ASCII text, not DER or UTF-16"


class TlsError(Exception):
    """A certificate or key cannot be used."""


def server_context(certificate: Path | str, key: Path | str) -> ssl.SSLContext:
    def refuse_passphrase() -> str:  # OpenSSL would otherwise ask for it at the terminal.
        raise TlsError(f"the TLS key {key} is encrypted: save it without a passphrase")

    client_context(certificate)  # OpenSSL's own error does not say which file it means.
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.minimum_version = ssl.TLSVersion.TLSv1_2
    try:
        context.load_cert_chain(certificate, key, refuse_passphrase)
    except ssl.SSLError as error:
        if error.reason in ("KEY_VALUES_MISMATCH", "NO_CERTIFICATE_ASSIGNED"):
            raise TlsError(f"the TLS key {key} does not belong to {certificate}") from None
        if error.reason and error.reason.endswith(("TOO_SMALL", "TOO_WEAK")):
            raise TlsError(f"the TLS certificate {certificate} is too weak for OpenSSL") from None
        raise TlsError(f"the TLS key {key} holds no private key {_AS_PEM}") from None
    except OSError as error:
        raise TlsError(f"the TLS key {key} cannot be read: {error.strerror}") from None
    return context


def client_context(trusted: Path | str) -> ssl.SSLContext:
    """Trusts only what the file holds: the exchange's certificate, or that of its issuer."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    try:
        context.load_verify_locations(trusted)
    except ssl.SSLError:
        raise TlsError(f"{trusted} holds no TLS certificate {_AS_PEM}") from None
    except OSError as error:
        raise TlsError(f"the TLS certificate {trusted} cannot be read: {error.strerror}") from None
    return context


def own_context(certificate: Path | str) -> ssl.SSLContext:
    """For reaching our own exchange by its address, which its certificate need not name."""
    context = client_context(certificate)
    context.check_hostname = False
    return context
