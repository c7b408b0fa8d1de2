package org.loratwin.connectors.container;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.EventLimits;

/** What a decompressor or an archive gives. It ends where the file is damaged, so that what came before still counts. */
public final class UnpackedStream extends InputStream {
    private final String kind;
    private final Opener opener;
    private final LongConsumer counter;
    private @Nullable InputStream in;
    private @Nullable String damage;

    interface Opener {
        InputStream open() throws IOException;
    }

    /** {@code kind} is for messages, such as "gzip file"; {@code counter} hears each count of bytes. */
    UnpackedStream(String kind, Opener opener, LongConsumer counter) {
        this.kind = kind;
        this.opener = opener;
        this.counter = counter;
    }

    static String damage(String kind, Exception failure) {
        String message = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        return "the " + kind
                + (failure instanceof EOFException || message.startsWith("Truncated")
                        ? " is cut short"
                        : " is damaged (" + EventLimits.excerpt(message) + ")");
    }

    /** Returns why the stream ended early, or null if it did not. */
    public @Nullable String damage() {
        return damage;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        if (damage != null) {
            return -1;
        }
        try {
            in = in == null ? opener.open() : in;
            int count = in.read(into, offset, length);
            counter.accept(Math.max(0, count));
            return count;
        } catch (IOException e) {
            damage = damage(kind, e);
            return -1;
        }
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public void close() throws IOException {
        if (in != null) {
            in.close();
        }
    }
}
