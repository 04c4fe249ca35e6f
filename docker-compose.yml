# docker compose up                         the server; its log shows the operator's link
# docker compose --profile simulated up     with a simulated robot
#
# docs/deploying.md has the settings, which go in a file named .env beside this one.

x-chessbot: &chessbot
  build: .
  restart: unless-stopped
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  server:
    <<: *chessbot
    # The port is the same inside and out, so that the link in the log works from the host.
    command:
      - serve
      - --host=0.0.0.0
      - --port=${CHESSBOT_PORT:-8000}
      - --public-url=${CHESSBOT_PUBLIC_URL:-}
      - --data=/data
    ports:
      - "${CHESSBOT_LISTEN:-0.0.0.0}:${CHESSBOT_PORT:-8000}:${CHESSBOT_PORT:-8000}"
    environment:
      CHESSBOT_DATABASE_URL: postgresql://chessbot@/chessbot?host=/var/run/postgresql
      CHESSBOT_LICHESS_URL: ${CHESSBOT_LICHESS_URL:-}
      CHESSBOT_TRUSTED_PROXIES: ${CHESSBOT_TRUSTED_PROXIES:-}
    volumes:
      - server:/data
      - socket:/var/run/postgresql
    depends_on:
      database:
        condition: service_healthy
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - >-
          import httpx;
          httpx.get('http://127.0.0.1:${CHESSBOT_PORT:-8000}/api/health', trust_env=False).raise_for_status()
      interval: 10s
      timeout: 10s
      start_period: 60s

  # It has no network, and so needs no password: only the server shares its socket.
  database:
    image: postgres:17-bookworm
    restart: unless-stopped
    network_mode: none
    environment:
      POSTGRES_USER: chessbot
      POSTGRES_HOST_AUTH_METHOD: trust
    volumes:
      - database:/var/lib/postgresql/data
      - socket:/var/run/postgresql
    healthcheck:
      # Over loopback, because on its first start a temporary server answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=chessbot]
      interval: 5s
      timeout: 5s
      start_period: 60s

  # It registers itself with the server's operator key, and keeps its token in its own volume.
  robot:
    <<: *chessbot
    profiles: [simulated]
    command:
      - simulate
      - --server=http://server:${CHESSBOT_PORT:-8000}
      - --token-file=/server-data/operator-key
      - --data=/data
    volumes:
      - robot:/data
      - server:/server-data:ro
    depends_on:
      server:
        condition: service_healthy

volumes:
  database:
  robot:
  server:
  socket:
