"""The definitions of all that is listed. A chain's series are worked out on demand."""

from collections import Counter
from collections.abc import Iterator

from simulator.model.chains import Definition, OptionChain
from simulator.model.instruments import Equity, Instrument, OptionSeries, parse_occ_symbol, root_of
from simulator.model.market import Phase
from simulator.model.setup import Setup


class Instruments:
    """A series that is listed singly takes the place of its chain's."""

    def __init__(self) -> None:
        self.singles: dict[str, Instrument] = {}
        self.chains: dict[str, OptionChain] = {}
        """By root."""
        self.removed: set[str] = set()
        """The series that have been taken out of their chains."""
        self.with_bands: dict[str, Equity] = {}
        self.halted: set[str] = set()
        """The equities that are defined as halted."""
        self.changed: dict[str, None] = {}
        """The symbols and roots whose definitions are to be stored again."""
        self._places: dict[str, int] = {}
        self._last_place = 0
        self._roots: Counter[str] = Counter()
        """How many series of each are listed singly."""

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, str) and self.get(symbol) is not None

    def __len__(self) -> int:
        """The definitions, of which a chain is one."""
        return len(self.singles) + len(self.chains)

    def get(self, symbol: str) -> Instrument | None:
        single = self.singles.get(symbol)
        return single if single is not None or symbol in self.removed else self.in_chain(symbol)

    def in_chain(self, symbol: str) -> OptionSeries | None:
        named = parse_occ_symbol(symbol) if self.chains else None
        chain = None if named is None else self.chains.get(named.root)
        if named is None or chain is None:
            return None
        return chain.find(named.expiry, named.call, named.strike)

    def definition_of(self, instrument: Instrument) -> Definition:
        if isinstance(instrument, Equity) or instrument.symbol in self.singles:
            return instrument
        return self.chains[instrument.root]

    def has_series(self, root: str) -> bool:
        return root in self.chains or self._roots[root] > 0

    def all(self, root: str | None = None, after: Instrument | None = None) -> Iterator[Instrument]:
        """Or one root's series. Singles come first. The exchange may change as this is read."""
        singles, roots = list(self.singles.values()), list(self.chains)
        begun = None
        if after is not None and after.symbol in self.singles:
            singles = singles[list(self.singles).index(after.symbol) + 1 :]
        elif isinstance(after, OptionSeries):
            singles, roots, begun = [], roots[roots.index(after.root) :], after
        if root is not None:
            singles = [it for it in singles if isinstance(it, OptionSeries) and it.root == root]
            roots = [root] if root in roots else []
        chains = [self.chains[each] for each in roots]
        yield from singles
        for chain in chains:
            yield from self.series_of(chain, begun if begun and begun.root == chain.root else None)

    def series_of(
        self, chain: OptionChain, after: OptionSeries | None = None
    ) -> Iterator[OptionSeries]:
        for series in chain.series(after):
            symbol = series.symbol
            if symbol not in self.singles and symbol not in self.removed:
                yield series

    def place(self, symbol: str) -> tuple[int, str]:
        """Sorts by the order of listing, which the order of first use must not disturb."""
        return self._places.get(symbol, self._last_place + 1), symbol

    def put(self, instrument: Instrument) -> None:
        symbol = instrument.symbol
        self._forget(symbol)
        self.singles[symbol] = instrument
        self.removed.discard(symbol)
        if symbol not in self._places:
            self._places[symbol] = self._last_place = self._last_place + 1
        if isinstance(instrument, Equity):
            if instrument.automatic_bands or instrument.price_bands is not None:
                self.with_bands[symbol] = instrument
            if instrument.phase is Phase.HALTED:
                self.halted.add(symbol)
        else:
            self._roots[instrument.root] += 1

    def remove(self, symbol: str) -> None:
        self._forget(symbol)
        self.singles.pop(symbol, None)
        self._places.pop(symbol, None)
        if self.in_chain(symbol) is not None:
            self.removed.add(symbol)

    def _forget(self, symbol: str) -> None:
        self.changed[symbol] = None
        if isinstance(old := self.singles.get(symbol), OptionSeries):
            self._roots[old.root] -= 1
        self.with_bands.pop(symbol, None)
        self.halted.discard(symbol)

    def put_chain(self, root: str, chain: OptionChain | None) -> None:
        """None removes it."""
        if chain is None:
            del self.chains[root]
        else:
            self.chains[root] = chain
        self.changed[root] = None
        self.removed -= {each for each in self.removed if root_of(each) == root}

    def configure(self, setup: Setup) -> None:
        """Whatever `setup` has goes back to how it has it. The rest stays."""
        configured = {each.symbol: each for each in setup.instruments}
        chains = {each.root: each for each in setup.chains}
        cut = {root_of(symbol) for symbol in self.removed}
        for root, chain in chains.items():
            if self.chains.get(root) != chain or root in cut:
                self.put_chain(root, chain)
        for symbol in sorted(self.singles.keys() - configured.keys()):
            if root_of(symbol) in chains and self.in_chain(symbol) is not None:
                self.remove(symbol)
                self.removed.remove(symbol)
        for symbol, instrument in configured.items():
            if self.singles.get(symbol) != instrument:
                self.put(instrument)
