package org.loratwin.app.cluster;

import java.util.Locale;

/** The consumer groups in which instances share the work. */
public enum ConsumerGroup {
    MONITOR,
    TWIN,
    SENDERS;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String id(KafkaSettings settings) {
        return settings.prefix() + "." + label();
    }
}
