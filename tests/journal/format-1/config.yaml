instruments:
  - symbol: ABC
    previous_close: "10.00"
    away_quotes:
      - {market: ARCX, bid: "9.95", bid_size: 1000, ask: "10.05", ask_size: 1000}
  - symbol: XYZ
    previous_close: "20.00"
    away_quotes:
      - {market: ARCX, ask: "20.01", ask_size: 100, latency_ms: 500, fill_size: 60}
  - symbol: ABC300118C00010000
members:
  - {name: FLOOR1, roles: [floor_broker]}
  - {name: RLP1, roles: [slp, rlp], rlp_symbols: [ABC]}
  - {name: MM1, roles: [market_maker]}
sessions:
  - {comp_id: BROKER1}
  - {comp_id: BROKER2}
  - {comp_id: FLOOR1}
  - {comp_id: RLP1}
  - {comp_id: RETAIL1}
  - {comp_id: MM1}
