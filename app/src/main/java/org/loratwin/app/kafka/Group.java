package org.loratwin.app.kafka;

import java.util.Locale;

/** The consumer groups in which instances share the work. */
enum Group {
    MONITOR,
    TWIN,
    SENDERS;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String id(KafkaSettings settings) {
        return settings.prefix() + "." + label();
    }
}
