package org.loratwin.app.response;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.output.BlindSpanJson;
import org.loratwin.app.output.WarningJson;

/**
 * A source of uplinks, and why it is down if it is.
 *
 * @param blindSpans the recent times in which this instance did not listen to it, and it kept nothing
 */
public record SourceState(
        String name, boolean up, @Nullable String reason, List<BlindSpanJson> blindSpans, List<WarningJson> warnings) {
    public SourceState(String name, boolean up, @Nullable String reason) {
        this(name, up, reason, List.of(), List.of());
    }
}
