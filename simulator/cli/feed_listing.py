"""Lays out the packets of the binary feeds for reading: a message to a line, with NYSE's names."""

import signal
import socket
import sys
from contextlib import suppress
from decimal import Decimal
from ipaddress import IPv4Address
from itertools import islice
from typing import Final

from simulator.fix.legible import escaped
from simulator.fix.timestamps import format_iso
from simulator.toolkit.terminal import show
from simulator.xdp.wire import messages, packets, pcap
from simulator.xdp.wire.packets import DamagedError, Delivery

_DELIVERIES: Final = {int(each): each.name.lower().replace("_", " ") for each in Delivery}
_IN_SEQUENCE: Final = (Delivery.FAILOVER, Delivery.ORIGINAL, Delivery.SEQUENCE_RESET)
_RECEIVE_BUFFER_BYTES: Final = 1 << 22
_LONGEST_DATAGRAM: Final = 65_535


def list_capture(name: str, start: bytes, rest: pcap.Source) -> str | None:
    """Print a capture, less other protocols' packets, and return what was wrong with it."""
    listing = _Listing()
    try:
        for datagram in pcap.read_capture(start, rest):
            if int.from_bytes(datagram.payload[:2], "little") == datagram.length > 0:
                listing.show("{}:{}".format(*datagram.destination), datagram.payload)
    except pcap.CaptureError as error:
        return f"{name}: {error}"
    if not listing.packets:
        return f"{name} has no packet of the Integrated or BBO feed, over UDP and IPv4"
    return listing.complaint(name)


def list_port(address: str, count: int | None) -> str | None:
    host, _, port = address.partition(":")
    listing = _Listing()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as port_socket:
        try:
            listen(port_socket, socket.gethostbyname(host), int(port))
        except (OSError, UnicodeError) as error:
            return f"cannot listen on {address}: {getattr(error, 'strerror', error)}"
        with suppress(KeyboardInterrupt):
            show(f"Listening on {address}", error=True)
            for packet in islice(iter(lambda: port_socket.recv(_LONGEST_DATAGRAM), None), count):
                listing.show(address, packet)
                sys.stdout.flush()
    return listing.complaint(address)


def listen(port_socket: socket.socket, host: str, port: int) -> None:
    port_socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _RECEIVE_BUFFER_BYTES)
    if (group := IPv4Address(host)).is_multicast:
        port_socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        port_socket.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, group.packed + bytes(4))
    port_socket.bind((host, port))


class _Listing:
    def __init__(self) -> None:
        self.packets = 0
        self._damaged = 0
        self._symbols: dict[messages.Value, tuple[str, int]] = {}
        """The name and the PriceScaleCode, by SymbolIndex."""
        self._expected: dict[str, int] = {}

    def complaint(self, name: str) -> str | None:
        damaged = f"{name}: {self._damaged:,} of {self.packets:,} packets are damaged"
        return damaged if self._damaged else None

    def show(self, destination: str, packet: bytes) -> None:
        self.packets += 1
        lines = [destination]
        try:
            if len(packet) < packets.HEADER.size:
                raise DamagedError(f"{len(packet)} bytes are too few for a packet")
            header = packets.header_of(packet)
            lines[0] += _title(header) + self._disorder(destination, header)
            for seq_num, message in enumerate(packets.messages_of(packet), header.seq_num):
                lines.append(f"{seq_num:>9} {self._message(message)}")
            if header.size != len(packet):
                raise DamagedError(f"PktSize is {header.size}, but there are {len(packet)} bytes")
        except DamagedError as error:
            self._damaged += 1
            lines.append(f"  ! {error}")
        show("\n".join(lines), flush=False)

    def _disorder(self, destination: str, header: packets.Header) -> str:
        if header.delivery not in _IN_SEQUENCE:
            return ""
        first = header.seq_num
        expected = first if first == 1 else self._expected.get(destination, first)
        self._expected[destination] = max(expected, first + header.messages)
        if first > expected:
            return f", after a gap from {expected} to {first - 1}"
        return ", late or repeated" if first < expected else ""

    def _message(self, message: bytes) -> str:
        msg_type = messages.type_of(message)
        layout = messages.LAYOUTS.get(msg_type)
        if layout is None:
            return f"Unknown ({msg_type}): {message[messages.HEAD.size :].hex(' ')}"
        fields = list(zip(layout.fields, layout.unpack(message), strict=False))
        values = {field.name: value for field, value in fields}
        index = values.get("SymbolIndex", 0)
        if isinstance(code := values.get("PriceScaleCode"), int):
            self._symbols[index] = _text(values["Symbol"]), code
        symbol, scale = self._symbols.get(index, ("", None))
        shown = [
            f"{field.name}={_price(value, scale) if field.code == messages.PRICE else _text(value)}"
            for field, value in fields
            if field.name != "Reserved"
        ]
        return f"{layout.name} ({msg_type}){symbol and ' '}{symbol}: {' '.join(shown)}"


def _title(header: packets.Header) -> str:
    sent = format_iso(header.seconds, header.nanoseconds)
    delivery = _DELIVERIES.get(header.delivery, "unknown")
    return f" {sent} {delivery} ({header.delivery}), SeqNum {header.seq_num}"


def _text(value: messages.Value) -> str:
    if isinstance(value, int):
        return str(value)
    text = escaped(value.rstrip(b"\0").decode("latin-1"))
    return text if text and " " not in text else f'"{text}"'


def _price(value: messages.Value, scale: int | None) -> str:
    """In dollars, once the symbol's mapping has given the scale."""
    if scale is None or not isinstance(value, int):
        return _text(value)
    dollars, _, fraction = f"{Decimal(value).scaleb(-scale):f}".partition(".")
    return f"${dollars}.{fraction.rstrip('0'):0<2}"
