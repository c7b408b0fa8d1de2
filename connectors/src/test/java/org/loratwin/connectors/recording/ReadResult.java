package org.loratwin.connectors.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.twin.frame.Reject;
import org.loratwin.twin.frame.Uplink;

/** All that reading a recording gave. */
record ReadResult(List<Uplink> uplinks, List<Reject> rejects, List<String> notes) {
    static ReadResult of(Path... files) {
        return of(ReadSettings.defaults(), files);
    }

    static ReadResult of(ReadSettings settings, Path... files) {
        List<Uplink> uplinks = new ArrayList<>();
        List<Reject> rejects = new ArrayList<>();
        try (Recording recording = Recording.read(List.of(files), settings, rejects::add)) {
            recording.forEach(uplinks::add);
            assertThat(recording.size()).isEqualTo(uplinks.size());
            assertThat(recording.rejected()).isEqualTo(rejects.size());
            return new ReadResult(uplinks, rejects, recording.notes());
        }
    }

    static ReadResult of(String text) {
        return of(text.getBytes(StandardCharsets.UTF_8));
    }

    static ReadResult of(byte[] bytes) {
        return of(ReadSettings.defaults(), bytes);
    }

    static ReadResult of(ReadSettings settings, byte[] bytes) {
        try {
            Path file = Files.write(Files.createTempFile("recording", ".dat"), bytes);
            try {
                return of(settings, file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<SentFrame> sent() {
        return uplinks.stream().map(SentFrame::of).toList();
    }

    List<Long> counters() {
        return uplinks.stream().map(Uplink::counter).toList();
    }

    List<Long> times() {
        return uplinks.stream().map(Uplink::timeMs).toList();
    }

    List<Long> rejectedLines() {
        return rejects.stream().map(Reject::line).toList();
    }
}
