# loratwin on The Things Stack. docs/getting-started.md has the steps, and docs/configuration.md every key.
#   TTS_API_KEY=NNSXS... loratwin serve --config examples/things-stack.yaml

# One source for each application.
sources:
  my-app:
    # The Console shows the address and the username on the application's MQTT page.
    mqtt: mqtts://YOUR-CLUSTER.example:8883
    server: things-stack
    username: my-app@ttn
    password: ${TTS_API_KEY}            # or ${file:/run/secrets/tts}

# At most one measurement in 1,000 may be lost.
target: 0.001

# Uplinks may not name their band. docs/regions.md lists the regions.
region: EU868

# Where a payload keeps its measurements. "opaque" suits any device: loratwin then counts loss and names its causes,
# but recovers nothing. Others are kit, dragino-lht65n, milesight-em300-th and adeunis-temp: docs/inputs.md.
layout: opaque

# The Things Network's fair use allows a device 30 s of airtime a day.
duty-cycle: 0.000347

acting:
  # Decisions become downlinks only when this is true, and the layout has a downlink.
  enabled: false
  # Fair use allows 10 downlinks a day, acknowledgements and MAC commands included.
  daily-budget: 2

repair:
  # With acting on, sensors that keep a log are asked for what is missing: docs/repair.md.
  enabled: false
  log: 1024
  daily-airtime: 30s

# A site is an application, by its ID. Its keys override those above.
sites:
  cold-rooms:
    layout: adeunis-temp
    max-delay: 2h
  greenhouse:
    layout: kit
    fields:
      - {name: temperature, type: int16, scale: 0.1, unit: °C}

listen:
  # Any address but loopback needs tokens.
  host: 127.0.0.1
  port: 8080
