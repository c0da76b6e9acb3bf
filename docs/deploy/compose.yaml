# The large site on one host, for a proxy that ends HTTPS and passes requests to 127.0.0.1:8000.
# This file has not been run. Put the variables that it asks for in a file `.env` beside it, then:
#   docker compose up -d --build && docker compose logs setup
name: ratelens

x-ratelens: &ratelens
  build: {context: ../.., dockerfile: docs/deploy/Containerfile}
  restart: unless-stopped
  env_file: .env  # any other setting
  environment:
    RATELENS_URL: ${RATELENS_URL:?such as https://rates.example.coop}
    RATELENS_SECRET_KEY: ${RATELENS_SECRET_KEY:?50 random characters}
    RATELENS_EMAIL_URL: ${RATELENS_EMAIL_URL:?such as smtp+tls://user:password@host}
    RATELENS_TRUSTED_PROXIES: ${RATELENS_TRUSTED_PROXIES:-1}
    DATABASE_URL: postgres://ratelens:${POSTGRES_PASSWORD:?letters and digits}@postgres/ratelens
    CELERY_BROKER_URL: redis://redis:6379/0
    RATELENS_CACHE_URL: redis://redis:6379/1
  depends_on:
    setup: {condition: service_completed_successfully}

services:
  setup:
    <<: *ratelens
    command: ratelens setup
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_started}
  web:
    <<: *ratelens
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/readyz')"]
  members:
    <<: *ratelens
    command: celery -A config.celery worker -Q members -n members@%h --concurrency 4
  bulk:
    <<: *ratelens
    command: celery -A config.celery worker -Q bulk -n bulk@%h --concurrency 4
  scheduler:
    <<: *ratelens
    command: celery -A config.celery beat
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment: {POSTGRES_USER: ratelens, POSTGRES_PASSWORD: "${POSTGRES_PASSWORD}"}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, ratelens]
      interval: 3s
      retries: 20
  redis:
    # Every job is also a row in the database, so Redis need keep nothing.
    image: redis:7
    command: [redis-server, --save, ""]
    restart: unless-stopped

volumes:
  database:
