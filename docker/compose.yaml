# `make sandbox` runs this. See docs/sandbox.md.
name: exchange-sim

services:
  exchange:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      EXCHANGE_SIM_LIVE: ${EXCHANGE_SIM_LIVE:-true}
      # If this is empty, the exchange makes a token and prints it.
      EXCHANGE_SIM_TOKEN: ${EXCHANGE_SIM_TOKEN:-}
      # The same numbers inside and out, so that the addresses it prints work from the host.
      EXCHANGE_SIM_FIX_PORT: ${EXCHANGE_SIM_FIX_PORT:-9878}
      EXCHANGE_SIM_HTTP_PORT: ${EXCHANGE_SIM_HTTP_PORT:-8080}
    ports:
      - "127.0.0.1:${EXCHANGE_SIM_FIX_PORT:-9878}:${EXCHANGE_SIM_FIX_PORT:-9878}"
      - "127.0.0.1:${EXCHANGE_SIM_HTTP_PORT:-8080}:${EXCHANGE_SIM_HTTP_PORT:-8080}"
    volumes:
      - data:/data
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    # Process 1 ignores a signal that it has no handler for, as the exchange would while starting.
    init: true
    stop_grace_period: 30s

volumes:
  data:
