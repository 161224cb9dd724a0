# The team server. Copy .env.example to .env and fill it in; see docs/deployment.md.

x-logging: &logging
  driver: json-file
  options: {max-size: 10m, max-file: "5"}

x-scfst: &scfst
  build: .
  init: true
  restart: unless-stopped
  logging: *logging
  volumes:
    - data:/data
  environment:
    DATABASE_URL: postgres://scfst:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/scfst
    REDIS_URL: redis://redis:6379/0
    SCFST_URL: ${SCFST_URL:?set it in .env}
    SCFST_SECRET_KEY: ${SCFST_SECRET_KEY:?set it in .env}
    SCFST_SMTP_URL: ${SCFST_SMTP_URL:-}
    SCFST_FROM_EMAIL: ${SCFST_FROM_EMAIL:-}
    SCFST_TIME_ZONE: ${SCFST_TIME_ZONE:-}
    SCFST_OPEN_SIGNUP: ${SCFST_OPEN_SIGNUP:-}
    SCFST_LOG_LEVEL: ${SCFST_LOG_LEVEL:-}
    SCFST_SILENCE_SECONDS: ${SCFST_SILENCE_SECONDS:-}
  depends_on:
    migrate: {condition: service_completed_successfully}

services:
  # Runs once at each start, before the others. Its log has the link for the first account.
  migrate:
    <<: *scfst
    command: scfst migrate
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  web:
    <<: *scfst
    command: >-
      gunicorn scfst_site.wsgi --workers 2 --threads 16 --preload
      --bind 0.0.0.0:8000 --no-control-socket
    ports:
      - "${SCFST_LISTEN:-127.0.0.1:8000}:8000"
    stop_grace_period: 35s
    # /healthz also needs a live worker, so no worker may wait for this check.
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - >-
          import http.client, sys;
          web = http.client.HTTPConnection('127.0.0.1:8000');
          web.request('GET', '/healthz');
          sys.exit(web.getresponse().status != 200)
      interval: 15s
      timeout: 10s
      start_period: 3m

  worker:
    <<: *scfst
    command: scfst worker
    cpu_shares: 20  # of 1024: pages go first, and a process's own priority ends at its container
    deploy:
      replicas: ${SCFST_WORKERS:-2}
    stop_grace_period: 35s
    healthcheck:
      test: [CMD, scfst, health]
      interval: 1m
      timeout: 30s
      start_period: 3m

  postgres:
    image: postgres:17
    restart: unless-stopped
    logging: *logging
    environment:
      POSTGRES_USER: scfst
      POSTGRES_DB: scfst
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    # Over TCP, since the server that first creates the database answers on its socket alone.
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, scfst]
      interval: 5s
      timeout: 5s
      start_period: 1m

  # The queue is in PostgreSQL, and Redis only wakes the workers, so losing its data loses no run.
  redis:
    image: redis:7
    restart: unless-stopped
    logging: *logging
    volumes:
      - broker:/data
    healthcheck:
      test: [CMD, redis-cli, -e, -p, "6379", ping]
      interval: 5s
      timeout: 5s

volumes:
  broker:
  data:
  database:
