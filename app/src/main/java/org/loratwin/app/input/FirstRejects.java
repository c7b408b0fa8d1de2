package org.loratwin.app.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.frame.Reject;

/** Keeps the first rejects of a recording to show, and counts the rest. */
public final class FirstRejects implements Consumer<Reject> {
    public static final int SHOWN = 10;

    private final List<Reject> first = new ArrayList<>();
    private long rest;

    @Override
    public void accept(Reject reject) {
        if (first.size() < SHOWN) {
            first.add(reject);
        } else {
            rest++;
        }
    }

    /** Returns a line for each of the first, and one for the rest. */
    public List<String> lines() {
        Stream<String> shown = first.stream()
                .map(reject -> reject.source() + (reject.line() > 0 ? ":" + reject.line() : "") + ": rejected: "
                        + reject.reason());
        return Stream.concat(
                        shown, rest == 0 ? Stream.empty() : Stream.of("and " + NumberText.count(rest, "more reject")))
                .toList();
    }
}
