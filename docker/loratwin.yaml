# loratwin in compose.yaml. docs/configuration.md has every key.
data: /data
kafka:
  bootstrap: kafka:9092
listen:
  host: 0.0.0.0
  port: 8080
tokens:
  ingest: ${file:/run/secrets/ingest-token}
  read: ${file:/run/secrets/read-token}
  change: ${file:/run/secrets/change-token}
sources:
  mosquitto:
    mqtt: mqtt://mosquitto:1883
    server: chirpstack
target: 0.001
