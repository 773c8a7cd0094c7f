"""Each FIX session's definition, sequence numbers and resendable messages."""

from __future__ import annotations

import logging
import secrets
from collections.abc import Mapping
from typing import Any, Final

from msgspec import msgpack
from pydantic import SecretStr, ValidationError

from simulator.config import Config, SessionConfig
from simulator.fix.codec import number_of, own_frames
from simulator.journal.database import Database
from simulator.journal.errors import StorageError
from simulator.journal.items import Items, read_items
from simulator.journal.merging import clash, merged
from simulator.journal.records import Frames, Item, NumbersRecord, SessionRecord

_STORED_IF_SET: Final = {
    "target_comp_id",
    "ignore_tags",
    "echo_tags",
    "client_id",
    "drop_copy_by",
    "drop_copy_fills_only",
}
"""Release 0.1.0 lacked these, and a definition that it stored must not seem to have changed."""

STORED_KEYS: Final = {
    *_STORED_IF_SET,
    "comp_id",
    "member",
    "feed",
    "default_stp",
    "protocol_phase",
    "reset_on_logon",
    "reset_on_new_day",
    "dialect",
    "username",
    "drop_copy_of",
    "cancel_on_disconnect",
    "throttle",
}
"""The keys of a session's definition that are stored. A secret must never be one of them."""

_FRAMES: Final = msgpack.Decoder(Frames)


class SessionStore:
    """The session layer's `MessageStore`."""

    __slots__ = ("_changed", "_database", "_frames", "_lost_until", "comp_id", "numbers")

    def __init__(
        self, comp_id: str, numbers: NumbersRecord, database: Database, changed: set[SessionStore]
    ) -> None:
        self.comp_id = comp_id
        self.numbers = numbers
        self._frames: list[bytes] = []
        """Those that are not yet in a batch."""
        self._database = database
        self._changed = changed
        self._lost_until = 0

    @property
    def next_in(self) -> int:
        return self.numbers.next_in

    @next_in.setter
    def next_in(self, number: int) -> None:
        self.numbers.next_in = number
        self._changed.add(self)

    @property
    def next_out(self) -> int:
        return self.numbers.next_out

    @next_out.setter
    def next_out(self, number: int) -> None:
        self.numbers.next_out = number
        self._changed.add(self)

    @property
    def for_new_day(self) -> list[tuple[str, str]] | None:
        """While the old day's connection logs out, the reports that await the new numbers."""
        return self.numbers.for_new_day

    def hold_for_new_day(self, *reports: tuple[str, str]) -> None:
        if self.numbers.for_new_day is None:
            self.numbers.for_new_day = []
        self.numbers.for_new_day += reports
        self._changed.add(self)

    def choose(self, settings: Mapping[str, str]) -> None:
        self.numbers.chosen = dict(settings)
        self._changed.add(self)

    def count(self, seq_num: int) -> bool:
        if seq_num != self.numbers.next_in:
            return False
        self.numbers.next_in = seq_num + 1
        self._changed.add(self)
        return True

    def append(self, frame: bytes | None) -> None:
        if frame is not None:
            self._frames.append(frame)
        self.numbers.next_out += 1
        self._changed.add(self)

    def take_run(self) -> list[tuple[int, bytes]]:
        """The messages that are not yet in a batch, as one run. Empty if there are none."""
        frames, self._frames = self._frames, []
        return [(number_of(frames[-1]), b"".join(frames))] if frames else []

    def read(self, begin: int, end: int) -> list[tuple[int, bytes]]:
        database = self._database
        rows = database.sql.query(
            "SELECT last_number, block FROM sent WHERE comp_id = ? AND generation = ?"
            " AND last_number >= ? ORDER BY last_number LIMIT ?",
            self.comp_id,
            self.numbers.generation,
            begin,
            max(end - begin + 1, 0),
        )
        runs: list[tuple[int, bytes]] = []
        for last_number, block in rows:
            if block < database.blocks.first:
                self._warn_of_loss(begin, end, last_number)
            else:
                runs += _FRAMES.decode(database.blocks.read("frames", block))[self.comp_id][1]
            if last_number >= end:
                break
        else:
            for batch in database.unfolded:
                kept = batch.frames.get(self.comp_id)
                if kept is not None and kept[0] == self.numbers.generation:
                    runs += kept[1]
        frames: list[bytes] = []
        for last_number, run in runs:
            if last_number >= begin and number_of(run) <= end:
                frames += own_frames(run)
        numbered = [(number_of(frame), frame) for frame in frames + self._frames]
        return [each for each in numbered if begin <= each[0] <= end]

    def _warn_of_loss(self, begin: int, end: int, last_lost: int) -> None:
        """Once for a resend, which is read in parts."""
        if begin == 1 or begin != self._lost_until + 1:
            logging.getLogger("simulator").warning(
                "%s gets a gap fill from message %d: those up to %d have gone with old history",
                self.comp_id,
                begin,
                last_lost,
            )
        self._lost_until = min(end, last_lost)

    def reset(self) -> None:
        self.numbers = NumbersRecord(self.numbers.generation + 1, 1, 1, None, self.numbers.chosen)
        self._frames = []
        self._changed.add(self)


class Sessions:
    def __init__(self, database: Database) -> None:
        self.changed: set[SessionStore] = set()
        self._database = database
        self._items = Items()
        self._records: dict[str, SessionRecord] = self._items.load(database, "session")
        self._stores = {
            comp_id: SessionStore(comp_id, numbers, database, self.changed)
            for comp_id, numbers in read_items(database, "numbers").items()
        }

    def as_left(self) -> list[SessionConfig]:
        """Each session as the last process had it, with the settings that its Logon chose."""
        return [
            SessionConfig.model_validate(record.definition).model_copy(
                update=self._stores[comp_id].numbers.chosen
            )
            for comp_id, record in self._records.items()
            if not record.removed
        ]

    def adopt(self, config: Config) -> list[SessionConfig]:
        """Every session to serve. A key that the configuration has not changed is as it was."""
        before = self._items.load(self._database, "acceptor").get(None, config.comp_id)
        if before != config.comp_id:
            raise misfit(self._database, f"its comp_id was {before}, and is now {config.comp_id}")
        self._items.put("acceptor", None, config.comp_id)
        sessions = {each.comp_id: each for each in config.sessions}
        configured = {
            comp_id: _stored(session) | {"has_password": session.password is not None}
            for comp_id, session in sessions.items()
        }
        for comp_id, record in list(self._records.items()):
            if record.removed:
                sessions.pop(comp_id, None)
                self._keep_removed(comp_id, configured.get(comp_id))
            else:
                sessions[comp_id] = self._resumed(comp_id, record, sessions.get(comp_id))
        for comp_id, session in sessions.items():
            self._records[comp_id] = _record(session, configured.get(comp_id))
        return list(sessions.values())

    def _resumed(
        self, comp_id: str, record: SessionRecord, session: SessionConfig | None
    ) -> SessionConfig:
        was = record.configured
        if session is None:
            if was is not None:
                raise misfit(self._database, f"it no longer has the session {comp_id}")
            return _locked(SessionConfig.model_validate(record.definition), record)
        if (session.member is None) != (record.definition["member"] is None):
            raise misfit(self._database, f"{comp_id} has gained or lost its member")
        if was is None:
            return _locked(session, record)
        keys = merged(was, _stored(session), record.definition)
        try:
            resumed = SessionConfig.model_validate(keys)
        except ValidationError as error:
            raise misfit(self._database, clash(comp_id, error)) from None
        resumed = resumed.model_copy(update={"password": session.password})
        return resumed if was["has_password"] else _locked(resumed, record)

    def define(self, session: SessionConfig) -> SessionStore:
        comp_id = session.comp_id
        before = self._records.get(comp_id)
        self._records[comp_id] = _record(session, before.configured if before else None)
        self._items.put("session", comp_id, self._records[comp_id])
        if comp_id not in self._stores:
            numbers = NumbersRecord(0, 1, 1, None, {})
            self._stores[comp_id] = SessionStore(comp_id, numbers, self._database, self.changed)
        self.changed.add(self._stores[comp_id])
        return self._stores[comp_id]

    def remove(self, comp_id: str) -> None:
        """Its store stays, emptied, so that a session of the same name starts a new generation."""
        self._keep_removed(comp_id, self._records[comp_id].configured)
        self._stores[comp_id].reset()

    def _keep_removed(self, comp_id: str, configured: dict[str, Any] | None) -> None:
        """For as long as the configuration has it, or else a start would bring it back."""
        record = self._records.pop(comp_id)
        if configured is not None:
            self._records[comp_id] = SessionRecord(record.definition, configured, False, True)
        self._items.put("session", comp_id, self._records.get(comp_id))

    def capture(self, items: list[Item]) -> Frames:
        """Add the sessions' part to a batch's items, and return its messages."""
        frames: Frames = {}
        while self.changed:
            store = self.changed.pop()
            self._items.write("numbers", store.comp_id, store.numbers)
            if run := store.take_run():
                frames[store.comp_id] = store.numbers.generation, run
        items += self._items.take()
        return frames


def misfit(database: Database, why: object) -> StorageError:
    return StorageError(
        f"the configuration does not fit {database.name}: {why}."
        " Put that back, or use another data directory"
    )


def _locked(session: SessionConfig, record: SessionRecord) -> SessionConfig:
    """A session whose password came over HTTP must not come back open to all."""
    if session.password is not None or not record.had_password:
        return session
    logging.getLogger("simulator").warning(
        "%s cannot log on until it is defined again, as passwords are not stored", session.comp_id
    )
    return session.model_copy(update={"password": SecretStr(secrets.token_hex())})


def _record(session: SessionConfig, configured: dict[str, Any] | None) -> SessionRecord:
    return SessionRecord(_stored(session), configured, session.password is not None)


def _stored(session: SessionConfig) -> dict[str, Any]:
    keys = STORED_KEYS - {key for key in _STORED_IF_SET if not getattr(session, key)}
    return session.model_dump(mode="json", include=keys)
