# POSTBACK_SECRET=$(openssl rand -base64 32) docker compose -f docker/compose.yaml up --build
name: postback

services:
  postback:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    deploy:
      replicas: 2
    environment:
      POSTBACK_SECRET: ${POSTBACK_SECRET:?Make one with openssl rand -base64 32}
      REDIS_URL: redis://redis:6379
      # Only nginx publishes a port, so whatever connects from a private address is nginx.
      POSTBACK_TRUST_PROXY: uniquelocal
    volumes:
      - ${APP:-../views}:/app:ro
    read_only: true
    # Uploads wait here while their request runs.
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    stop_grace_period: 30s
    restart: unless-stopped
    depends_on:
      redis:
        condition: service_healthy

  redis:
    image: redis:7-alpine
    command: [redis-server, --save, '', --maxmemory, 256mb, --maxmemory-policy, volatile-ttl]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
    restart: unless-stopped

  nginx:
    image: nginx:stable-alpine
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
    ulimits:
      nofile: 100000
    restart: unless-stopped
    depends_on:
      postback:
        condition: service_healthy
        # nginx looks up the replicas' addresses only when it starts.
        restart: true
