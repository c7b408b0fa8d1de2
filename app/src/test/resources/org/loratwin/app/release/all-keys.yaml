# Every key of the release, but for the three that name TLS files.
listen: {host: 127.0.0.1, port: 8080}
tokens: {ingest: "${INGEST}", read: "${READ}", change: "${CHANGE}"}
data: lt-data
downlinks-per-minute: 60
kafka:
  bootstrap: ["127.0.0.1:9092"]
  prefix: loratwin
  partitions: 4
  replication: 1
  client: {security.protocol: PLAINTEXT}
sources:
  broker:
    mqtt: mqtt://127.0.0.1:1883
    server: chirpstack
    topics: [application/+/device/+/event/up]
    username: loratwin
    password: ${PASSWORD}
    client-id: loratwin
    protobuf: true
  stack: {mqtt: "mqtts://127.0.0.1:8883", server: things-stack}
  events: {kafka-topic: chirpstack, bootstrap: "127.0.0.1:9092", client: {fetch.min.bytes: 1}}
layouts:
  boiler:
    port: 2
    frame-code: 0x01
    header-bytes: 2
    trailer-bytes: 4
    trailer-flag: 4
    measurement-bytes: 2
    new-per-frame: 1
    zero-filled: true
    downlink: {port: 10, bytes: 05 RR}
  numbered: {preset: plain, sequence-bytes: 2}
target: 0.001
threshold: 0.002
region: EU868
layout: plain
measurement-bytes: 2
new-per-frame: 1
redundancy: 0
overhead: 13
memory: 9
max-delay: 2h
duty-cycle: 0.01
current: 44
voltage: 3
calm: {min-frames: 200, min-frames-per-device: 64, cool-down: 1h}
acting: {enabled: true, daily-budget: 4, retry-after-frames: 4, max-attempts: 8, max-age: 10m}
sites:
  Boiler house:
    target: 0.001
    threshold: 0.002
    region: US915
    layout: boiler
    measurement-bytes: 2
    new-per-frame: 1
    redundancy: 0
    overhead: 13
    memory: 9
    max-delay: 2h
    duty-cycle: 0.01
    current: 44
    voltage: 3
    calm: {min-frames: 200, min-frames-per-device: 64, cool-down: 1h}
    acting: {enabled: true, daily-budget: 4, retry-after-frames: 4, max-attempts: 8, max-age: 10m}
  a: {region: AU915, layout: opaque}
  b: {region: AS923, layout: sequenced}
  c: {layout: adeunis-temp}
  d: {layout: adeunis-temp-2}
  e: {layout: adeunis-comfort}
