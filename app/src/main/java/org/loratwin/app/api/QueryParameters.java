package org.loratwin.app.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.net.URLDecoder;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.CellId;

/** A request's query parameters. One that is unknown, repeated or out of range is bad input; an empty one is absent. */
final class QueryParameters {
    private static final int LAST_SPREADING_FACTOR = 12;
    private static final Pattern DECIMAL = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private final Map<String, String> values = new HashMap<>();

    QueryParameters(Context request, List<String> known) {
        // Javalin would drop a badly escaped parameter, and so answer another question than the one asked.
        for (String pair : Objects.requireNonNullElse(request.queryString(), "").split("&", -1)) {
            if (pair.isEmpty()) {
                continue;
            }
            String[] parts = pair.split("=", 2);
            String name = decode(parts[0]);
            if (!known.contains(name)) {
                throw new BadInputException("unknown parameter '" + name + "'; this route takes "
                        + (known.isEmpty() ? "none" : String.join(", ", known)));
            }
            if (values.put(name, parts.length == 2 ? decode(parts[1]) : "") != null) {
                throw new BadInputException(name + " is given twice");
            }
        }
    }

    private static String decode(String escaped) {
        try {
            return URLDecoder.decode(escaped, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("'" + escaped + "' has a bad escape; write a percent sign as %25", e);
        }
    }

    @Nullable
    String text(String name) {
        String value = values.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    String required(String name) {
        String value = text(name);
        if (value == null) {
            throw new BadInputException(name + " is missing");
        }
        return value;
    }

    @Nullable
    Integer integer(String name, int least, int greatest) {
        String value = text(name);
        if (value == null) {
            return null;
        }
        if (!value.matches("-?\\d{1,18}") || Long.parseLong(value) < least || Long.parseLong(value) > greatest) {
            throw new BadInputException(
                    name + " must be a whole number from " + least + " to " + greatest + ", not '" + value + "'");
        }
        return Integer.valueOf(value);
    }

    @Nullable
    Double seconds(String name) {
        return number(name, "a number of seconds");
    }

    @Nullable
    Double number(String name, String meaning) {
        String value = text(name);
        if (value != null && !DECIMAL.matcher(value).matches()) {
            throw new BadInputException(name + " must be " + meaning + ", not '" + value + "'");
        }
        return value == null ? null : Double.valueOf(value);
    }

    <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        String value = text(name);
        if (value == null) {
            return null;
        }
        Set<E> choices = EnumSet.allOf(type);
        return choices.stream()
                .filter(choice -> TerminalText.label(choice).equals(value))
                .findFirst()
                .orElseThrow(() -> new BadInputException(name + " must be one of "
                        + choices.stream().map(TerminalText::label).collect(Collectors.joining(", ")) + ", not '"
                        + value
                        + "'"));
    }

    /** Returns the cell that {@code site} and {@code sf} name. */
    CellId cell() {
        String site = required("site");
        Integer spreadingFactor = spreadingFactor();
        if (spreadingFactor == null) {
            throw new BadInputException("sf is missing");
        }
        return new CellId(site, spreadingFactor);
    }

    /** Returns a filter by {@code site} and {@code sf}, either of which may be absent. */
    Predicate<CellId> cells() {
        String site = text("site");
        Integer spreadingFactor = spreadingFactor();
        return cell -> (site == null || site.equals(cell.siteId()))
                && (spreadingFactor == null || spreadingFactor == cell.spreadingFactor());
    }

    @Nullable
    Integer spreadingFactor() {
        return integer("sf", 0, LAST_SPREADING_FACTOR);
    }
}
