# loratwin on The Things Stack. docs/things-stack.md walks through it; docs/configuration.md has every key.
#   TTS_API_KEY=NNSXS... loratwin serve --config examples/things-stack.yaml

# One source for each application.
sources:
  my-app:
    # The Console shows the address and the username on the application's MQTT page.
    mqtt: mqtts://YOUR-CLUSTER.example:8883
    server: things-stack
    username: my-app@ttn
    password: ${TTS_API_KEY}            # or ${file:/run/secrets/tts}

# At most one measurement in 1,000 may be lost. A cell is in breach above the threshold.
target: 0.001
threshold: 0.002

# Events do not name their region: EU868, US915, AU915 or AS923.
region: EU868

# Where a payload keeps its measurements. "opaque" suits any device: loratwin then counts and recommends,
# but cannot recover measurements or set r.
layout: opaque

# The Things Network's fair use allows a device 30 s of airtime a day.
duty-cycle: 0.000347

acting:
  # Decisions become downlinks only when this is true, and the layout has a downlink.
  enabled: false
  # Fair use allows 10 downlinks a day, acknowledgements and MAC commands included.
  daily-budget: 2

# A site is an application, by its ID. Its keys override those above.
sites:
  cold-rooms:
    layout: adeunis-temp
    max-delay: 2h

listen:
  # Any address but loopback needs tokens.
  host: 127.0.0.1
  port: 8080
