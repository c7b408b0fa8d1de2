# The service that wrote data.zip, and that carries on from it. The events are old, so nothing counts as backlog.
listen: {port: 0}
sources:
  server: {mqtt: "mqtt://127.0.0.1:${MQTT_PORT}", server: chirpstack, username: plant@ttn, password: "${PASSWORD}"}
kafka: {partitions: 2}
target: 0.01
layout: plain
measurement-bytes: 2
downlinks-per-minute: 6000
acting: {enabled: true, daily-budget: 100, max-attempts: 100, max-age: 36500d}
