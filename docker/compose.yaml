# docker/make-secrets && docker compose -f docker/compose.yaml up -d
# Every port is published on the host's loopback only.
services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # Transactions on a single node.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-broker-api-versions.sh", "--bootstrap-server", "localhost:9092"]
      interval: 20s
      timeout: 15s
      retries: 6

  mosquitto:
    image: eclipse-mosquitto:2.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:1883:1883
    volumes:
      - ./mosquitto.conf:/mosquitto/config/mosquitto.conf:ro
      - mosquitto:/mosquitto/data

  loratwin:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: [serve, --config, /etc/loratwin/loratwin.yaml]
    restart: unless-stopped
    depends_on:
      kafka:
        condition: service_healthy
      mosquitto:
        condition: service_started
    mem_limit: 2g
    stop_grace_period: 1m
    ports:
      - 127.0.0.1:8081:8080
    secrets: [ingest-token, read-token, change-token]
    volumes:
      - ./loratwin.yaml:/etc/loratwin/loratwin.yaml:ro
      - loratwin:/data

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9090:9090
    secrets: [read-token]
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro
      - ../examples/monitoring/alerts.yml:/etc/prometheus/alerts.yaml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana-password
    ports:
      - 127.0.0.1:3000:3000
    secrets: [grafana-password]
    volumes:
      - ./grafana/datasources.yaml:/etc/grafana/provisioning/datasources/loratwin.yaml:ro
      - ./grafana/dashboards.yaml:/etc/grafana/provisioning/dashboards/loratwin.yaml:ro
      - ../examples/monitoring/grafana.json:/etc/grafana/boards/loratwin.json:ro
      - grafana:/var/lib/grafana

volumes:
  kafka:
  mosquitto:
  loratwin:
  prometheus:
  grafana:

secrets:
  ingest-token:
    file: ./secrets/ingest-token
  read-token:
    file: ./secrets/read-token
  change-token:
    file: ./secrets/change-token
  grafana-password:
    file: ./secrets/grafana-password
