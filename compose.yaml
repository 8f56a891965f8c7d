# POSTGRES_PASSWORD=… docker compose up
# The log of `web` gives the link that makes the first administrator.

x-ullage: &ullage
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgresql://ullage@postgres/ullage
    PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    ULLAGE_URL: ${ULLAGE_URL:-}
  depends_on:
    postgres:
      condition: service_healthy

services:
  web:
    <<: *ullage
    ports:
      - "3000:3000"
    healthcheck:
      test: ["CMD", "node", "-e", "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
      start_period: 60s

  worker:
    <<: *ullage
    command: ["worker"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: ullage
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "ullage"]
      interval: 2s
      retries: 30

volumes:
  postgres:
