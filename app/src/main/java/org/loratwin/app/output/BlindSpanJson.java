package org.loratwin.app.output;

import java.time.Instant;
import java.util.List;
import org.loratwin.twin.frame.BlindSpan;

/** A span of blind time as the API gives it. */
public record BlindSpanJson(String from, String to, double seconds) {
    public static List<BlindSpanJson> of(List<BlindSpan> spans) {
        return spans.stream()
                .map(span -> new BlindSpanJson(
                        Instant.ofEpochMilli(span.fromMs()).toString(),
                        Instant.ofEpochMilli(span.toMs()).toString(),
                        (span.toMs() - span.fromMs()) / 1000.0))
                .toList();
    }
}
