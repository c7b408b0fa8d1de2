package org.loratwin.connectors.mqtt;

import java.util.List;

/** The servers whose topics are known. */
public enum NetworkServer {
    CHIRPSTACK,
    THINGS_STACK;

    /** Returns the filters for all its uplinks. Early releases of ChirpStack v3 end the topic in rx. */
    public List<String> uplinkTopics() {
        return this == CHIRPSTACK
                ? List.of("application/+/device/+/event/up", "application/+/device/+/rx")
                : List.of("v3/+/devices/+/up");
    }
}
