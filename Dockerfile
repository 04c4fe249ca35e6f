# tests/check_image.py runs the build stage's commands without Docker.

FROM python:3.11-slim-bookworm AS build
WORKDIR /src
COPY . .
RUN python -m venv /opt/chessbot \
    && /opt/chessbot/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim-bookworm
# Debian drops a package's old version from its archive, so a pin would break the build.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends stockfish \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --create-home chessbot \
    && install --directory --owner chessbot --group chessbot --mode 700 /data
COPY --from=build /opt/chessbot /opt/chessbot
ENV PATH=/opt/chessbot/bin:$PATH
USER 10001:10001
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["chessbot"]
CMD ["serve", "--host=0.0.0.0", "--data=/data"]
