package org.loratwin.app.web;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;

/**
 * The secrets that callers show as {@code Authorization: Bearer TOKEN}; null where none is set.
 *
 * @param ingest for webhooks
 * @param read for the API and metrics
 * @param change for pins; it may also read
 */
public record Tokens(
        @Nullable String ingest,
        @Nullable String read,
        @Nullable String change) {
    private static final Pattern FITS_A_HEADER = Pattern.compile("\\p{Graph}+");

    public static final Tokens NONE = new Tokens(null, null, null);

    public Tokens {
        List<String> given =
                Stream.of(ingest, read, change).filter(Objects::nonNull).toList();
        if (!given.stream().allMatch(FITS_A_HEADER.asMatchPredicate())) {
            throw new BadInputException("a token must be printable ASCII without spaces, and not empty");
        }
        if (new HashSet<>(given).size() < given.size()) {
            throw new BadInputException("the ingest, read and change tokens must differ from each other");
        }
    }

    @Override
    public String toString() {
        return "Tokens[secret]";
    }
}
