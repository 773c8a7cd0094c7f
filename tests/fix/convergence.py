"""The session layer and a model client, joined in memory by a line that loses and garbles.

`python -m tests.fix.convergence N` plays N seeds. The client shares no code with the exchange.
"""

import logging
import random
import re
import sys
from collections import Counter, deque

from simulator.fix.acceptor import Acceptor
from simulator.fix.limits import Limits
from simulator.fix.link import Link
from tests.support.acceptance import ManualClock, our_dictionary, split_fields, wire

HEARTBEAT_SECONDS = 5
ROUGH_STEPS = 400
CALM_STEPS = 2000
_FRAME = re.compile(rb"8=FIX.*?\x0110=\d{3}\x01", re.DOTALL)
_ORDER = "21=1|55=ABC|54=1|60=20260105-14:30:00|38=100|40=2|44=10|"


class ModelClient:
    """FIX 4.2's recovery at its plainest: what comes early is thrown away, and asked for again."""

    def __init__(self, clock):
        self.clock = clock
        self.sent = []  # For each number, an order's body, or None for a session message.
        self.next_in = 1
        self.delivered = []
        self.output = deque()
        self.connected = False

    def connect(self):
        self.output.clear()
        self.connected, self.logged_on = True, False
        self.heard_at, self.asked_at = self.clock(), 0
        self.send("A", f"98=0|108={HEARTBEAT_SECONDS}|")

    def send(self, msg_type, body=""):
        self.sent.append(body if msg_type == "D" else None)
        self._write(msg_type, len(self.sent), body)
        self.said_at = self.clock()

    def tick(self):
        if self.clock() - self.heard_at > 3 * HEARTBEAT_SECONDS:
            self.connected = False
        elif self.logged_on and self.clock() - self.said_at >= HEARTBEAT_SECONDS:
            self.send("0")

    def receive(self, data):
        fields = dict(split_fields(data.decode("latin-1")))
        if data[-7:] != b"10=%03d\x01" % (sum(data[:-7]) % 256):
            return
        msg_type, number = fields[35], int(fields[34])
        assert msg_type not in ("3", "j"), fields
        assert number >= self.next_in or fields.get(43) == "Y", fields
        self.heard_at = self.clock()
        self.logged_on |= msg_type == "A"
        if msg_type == "5" or not self.logged_on:
            self.connected = False
            return
        if msg_type == "2":
            self.resend(int(fields[7]))
        if number == self.next_in:
            self._take(msg_type, fields)
        elif number > self.next_in and self.clock() - self.asked_at > HEARTBEAT_SECONDS:
            self.asked_at = self.clock()
            self.send("2", f"7={self.next_in}|16=0|")

    def resend(self, begin):
        again, number = f"43=Y|122={self.clock.stamp()}|", begin
        while number <= len(self.sent):
            after = number + 1
            if body := self.sent[number - 1]:
                self._write("D", number, again + body)
            else:
                while after <= len(self.sent) and self.sent[after - 1] is None:
                    after += 1
                self._write("4", number, f"{again}123=Y|36={after}|")
            number = after

    def _take(self, msg_type, fields):
        self.next_in = int(fields[36]) if msg_type == "4" else self.next_in + 1
        if msg_type == "8":
            self.delivered.append(int(fields[17]))
        elif msg_type == "1":
            self.send("0", f"112={fields[112]}|")

    def _write(self, msg_type, number, body):
        header = f"35={msg_type}|34={number}|49=MODEL|52={self.clock.stamp()}|56=XNYS|"
        self.output.append(wire(f"8=FIX.4.2|{header}{body}"))


class Run:
    """It is also the exchange's application, which answers each order with a report."""

    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.clock = ManualClock()
        self.acceptor = Acceptor(self, "XNYS", our_dictionary(), Limits(), self.clock)
        self.session = self.acceptor.add_session("MODEL")
        self.client = ModelClient(self.clock)
        self.link = None
        self.to_client = deque()
        self.fault_rate = self.chance.choice((0.01, 0.05, 0.2))
        self.counts = Counter()
        self.delivered = []

    def on_message(self, session, message):
        self.delivered.append(int(message[11]))
        self._report()

    def on_logon(self, *_):
        self.counts["logons"] += 1

    def on_logout(self, *_):
        pass

    on_logon_refused = on_logout

    def play(self):
        for _ in range(ROUGH_STEPS):
            self._act()
            self._carry()
        self.fault_rate = 0
        for _ in range(CALM_STEPS):
            self._carry()
            if self._converged():
                break
        assert self.delivered == list(range(self.counts["orders"]))
        assert self.client.delivered == list(range(self.counts["reports"]))
        assert self._converged()
        return self.counts

    def _converged(self):
        client, store = self.client, self.session.store
        agreed = (store.next_in, store.next_out) == (len(client.sent) + 1, client.next_in)
        return agreed and client.connected and self.session.logged_on

    def _report(self):
        self.session.send("8", [(17, self.counts["reports"])])
        self.counts["reports"] += 1

    def _act(self):
        client, roll = self.client, self.chance.random()
        if roll < 0.4 and client.sent:
            client.send("D", f"11={self.counts['orders']}|{_ORDER}")
            self.counts["orders"] += 1
        elif roll < 0.55:
            self._report()
        elif roll < 0.6:
            self.session.send("X", resend=False)
        elif roll < 0.61 and client.next_in > 1:
            client.send("2", f"7={self.chance.randrange(1, client.next_in)}|16=0|")
            self.counts["needless resends"] += 1
        elif roll < 0.62 and client.sent:
            client.resend(self.chance.randrange(len(client.sent)) + 1)
            self.counts["needless resends"] += 1
        elif roll < 0.62 + self.fault_rate / 5:
            client.connected = False
            self.counts["cuts"] += 1

    def _carry(self):
        """Some of what is in flight arrives, each way, and some time passes."""
        client, chance = self.client, self.chance
        if not client.connected or (self.link.closed_at is not None and not self.to_client):
            self._reconnect()
        data = b"".join(self._some_of(client.output))
        cut = chance.randint(0, len(data))
        self.link.receive(data[:cut])
        self.link.receive(data[cut:])
        self.to_client += _FRAME.findall(self.link.outbox.take())
        for frame in self._some_of(self.to_client):
            if client.connected:
                client.receive(frame)
        self.clock.now += chance.random()
        self.link.tick(self.clock())
        client.tick()

    def _reconnect(self):
        if self.link is not None:
            self.link.close("the line was cut")
        self.to_client.clear()
        self.link = Link(self.acceptor, "model", lambda: None)
        self.client.connect()

    def _some_of(self, frames):
        for _ in range(self.chance.randint(0, len(frames))):
            frame, roll = frames.popleft(), self.chance.random()
            if roll < self.fault_rate / 2:
                self.counts["lost"] += 1
            elif roll < self.fault_rate:
                at = self.chance.randrange(len(frame))
                self.counts["garbled"] += 1
                byte = frame[at] ^ (1 << self.chance.randrange(8))
                yield frame[:at] + bytes([byte]) + frame[at + 1 :]
            else:
                yield frame


def play(seeds):
    totals = Counter()
    for seed in seeds:
        try:
            totals += Run(seed).play()
        except AssertionError as error:
            error.add_note(f"seed {seed}")
            raise
    return totals


if __name__ == "__main__":
    logging.getLogger("simulator").setLevel(logging.ERROR)
    print(dict(play(range(int(sys.argv[1])))))
