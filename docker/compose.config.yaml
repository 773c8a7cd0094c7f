# Added to compose.yaml by `make sandbox CONFIG_DIR=FOLDER`. The whole folder is mounted, because
# exchange.yaml may name files beside it.
services:
  exchange:
    environment:
      EXCHANGE_SIM_CONFIG: /config/exchange.yaml
    volumes:
      - type: bind
        source: ${CONFIG_DIR:?the full path of a folder that holds exchange.yaml}
        target: /config
        read_only: true
