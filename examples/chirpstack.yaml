# loratwin beside ChirpStack v3 or v4. docs/getting-started.md has the steps, and docs/configuration.md every key.
#   loratwin serve --config examples/chirpstack.yaml

sources:
  chirpstack:
    # The broker of ChirpStack's MQTT integration. For TLS: mqtts://HOST:8883.
    mqtt: mqtt://127.0.0.1:1883
    server: chirpstack
    # username: loratwin
    # password: ${MQTT_PASSWORD}        # or ${file:/run/secrets/mqtt}
    # ca-file: ca.crt
    # certificate-file: client.crt
    # key-file: client.key

  # Or read the topic of ChirpStack's Kafka integration.
  # events:
  #   kafka-topic: chirpstack
  #   bootstrap: 127.0.0.1:9092

# At most one measurement in 1,000 may be lost.
target: 0.001

# ChirpStack v4 names the region in its events; v3 does not.
# region: EU868

# Where a payload keeps its measurements. "opaque" suits any device: loratwin then counts loss and names its causes,
# but recovers nothing. Others are kit, dragino-lht65n, milesight-em300-th and adeunis-temp: docs/inputs.md.
layout: opaque

# What limits r, besides the region's payload size, dwell time and duty cycle.
memory: 9
# max-delay: 2h

acting:
  # Decisions become downlinks only when this is true, and the layout has a downlink.
  enabled: false
  daily-budget: 4

repair:
  # With acting on, sensors that keep a log are asked for what is missing: docs/repair.md.
  enabled: false
  log: 1024

layouts:
  # A frame code and a status byte, then readings of two bytes, newest first.
  boiler:
    port: 2
    frame-code: 0x01
    header-bytes: 2
    measurement-bytes: 2
    fields:
      - {name: temperature, type: int16, scale: 0.1, unit: °C}
    downlink:
      port: 10
      bytes: 05 RR

# A site is an application, by its ID or name. Its keys override those above.
sites:
  Boiler house:
    layout: boiler
    target: 0.0005
  Cold rooms:
    layout: dragino-lht65n

# Where the values go, and who is told of faults: docs/outputs.md.
# sinks:
#   history: {influxdb: "http://127.0.0.1:8086", database: plant}
# alerts:
#   channels:
#     ops: {webhook: "${SLACK_URL}"}

listen:
  # Any address but loopback needs tokens.
  host: 127.0.0.1
  # ChirpStack's own web interface is usually on 8080.
  port: 8081
