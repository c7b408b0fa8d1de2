package org.loratwin.connectors.recording;

import java.io.InputStream;
import java.util.Optional;

final class TableReader {
    TableReader(String name, ReadSettings settings, byte[] head) {}

    boolean recognised() {
        return false;
    }

    void read(InputStream in, Findings findings) {}

    Optional<String> whyNot() {
        return Optional.empty();
    }
}
