# Put POSTGRES_PASSWORD, MARKETDAY_SECRET_KEY and any other MARKETDAY_* settings in a file named .env beside this one.
x-marketday: &marketday
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: .env
  environment:
    MARKETDAY_DATABASE_URL: postgresql://marketday@postgres/marketday
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    # A proxy on this machine arrives from the gateway of Docker's network, which lies in one of these ranges.
    FORWARDED_ALLOW_IPS: ${FORWARDED_ALLOW_IPS:-172.16.0.0/12,192.168.0.0/16}
  healthcheck:
    test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz', timeout=4)"]
    interval: 10s
    start_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    # An error's detail or statement may quote a sealed order.
    command: [postgres, -c, log_error_verbosity=terse, -c, log_min_error_statement=panic, -c, shared_buffers=256MB]
    environment:
      POSTGRES_USER: marketday
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=marketday]
      interval: 2s
      retries: 30

  api:
    <<: *marketday
    command: [serve, --no-worker, --host, 0.0.0.0]
    ports:
      - 127.0.0.1:8000:8000

  worker:
    <<: *marketday
    command: [worker, --port, "8000"]

volumes:
  postgres:
