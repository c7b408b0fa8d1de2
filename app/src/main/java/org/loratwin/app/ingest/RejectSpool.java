package org.loratwin.app.ingest;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.input.FirstRejects;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.twin.frame.Reject;

/** Holds rejects in a temporary file until Kafka is there; a broken recording may have millions. */
final class RejectSpool implements Consumer<Reject>, AutoCloseable {

    private final List<Reject> first = new ArrayList<>();
    private @Nullable FileChannel file;
    private @Nullable DataOutputStream out;
    private long spooled;

    @Override
    public void accept(Reject reject) {
        if (first.size() < FirstRejects.SHOWN) {
            first.add(reject);
            return;
        }
        try {
            if (out == null) {
                file = FileChannel.open(
                        Files.createTempFile("loratwin-rejects", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
                out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
            }
            byte[] bytes = Codecs.REJECT.encode(reject);
            out.writeInt(bytes.length);
            out.write(bytes);
            spooled++;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep the rejects in a temporary file", e);
        }
    }

    /** Returns the first few, to show. */
    List<Reject> first() {
        return List.copyOf(first);
    }

    void replay(Consumer<Reject> consumer) {
        first.forEach(consumer);
        if (file == null || out == null) {
            return;
        }
        try {
            out.flush();
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
            for (long i = 0; i < spooled; i++) {
                consumer.accept(Codecs.REJECT.decode(in.readNBytes(in.readInt())));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the rejects back from their temporary file", e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
