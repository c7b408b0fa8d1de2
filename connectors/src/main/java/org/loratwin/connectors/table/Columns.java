package org.loratwin.connectors.table;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.Times;
import org.loratwin.twin.BadInputException;

/** Which column holds what: the user's choice, else the best heading whose cells fit the role. */
final class Columns {
    /** Stands for a role that the user wants left out. */
    static final String NONE = "none";

    private final Header header;
    private final int ownColumns;
    private final List<Row> sample;
    private final long latestMs;
    private final boolean counterChosen;
    private final List<Heading> headings;
    private final Map<ColumnRole, Integer> taken = new EnumMap<>(ColumnRole.class);

    /**
     * Throws {@link NoTableException} if a chosen column is not there.
     *
     * @param ownColumns how many columns are the file's own; the rest come from inside JSON cells
     */
    Columns(Header header, int ownColumns, List<Row> sample, Map<ColumnRole, String> chosen, long latestMs) {
        this.ownColumns = ownColumns;
        counterChosen = chosen.containsKey(ColumnRole.COUNTER);
        this.header = header;
        this.sample = sample;
        this.latestMs = latestMs;
        headings = header.headings().stream().map(Heading::of).toList();
        chosen.forEach((role, reference) -> {
            if (header.column(reference) >= 0) {
                taken.put(role, header.column(reference));
            } else if (!reference.equalsIgnoreCase(NONE)) {
                throw new NoTableException("no column " + EventLimits.quote(reference) + " for --columns "
                        + role.label() + "; the columns are " + header.listing());
            }
        });
        for (ColumnRole role : ColumnRole.values()) {
            if (!chosen.containsKey(role)) {
                guess(role).ifPresent(column -> taken.put(role, column));
            }
        }
    }

    /** Reads the roles that {@code --columns} names. */
    static Map<ColumnRole, String> chosen(Map<String, String> columns) {
        Map<ColumnRole, String> chosen = new EnumMap<>(ColumnRole.class);
        columns.forEach((label, reference) -> chosen.put(role(label.strip()), reference.strip()));
        return chosen;
    }

    private static ColumnRole role(String label) {
        Heading heading = Heading.of(label);
        return Arrays.stream(ColumnRole.values())
                .filter(role -> role.label().equalsIgnoreCase(label))
                .findFirst()
                .or(() -> Arrays.stream(ColumnRole.values())
                        .filter(role -> heading.distance(role) != Heading.UNRELATED)
                        .findFirst())
                .orElseThrow(() ->
                        new BadInputException("--columns knows no role " + EventLimits.quote(label) + "; the roles are "
                                + Arrays.stream(ColumnRole.values())
                                        .map(ColumnRole::label)
                                        .collect(Collectors.joining(", "))));
    }

    Header header() {
        return header;
    }

    boolean countersFit() {
        return of(ColumnRole.COUNTER) >= 0 && fits(ColumnRole.COUNTER, of(ColumnRole.COUNTER));
    }

    /** Returns whether the user chose the counter, or its heading can mean nothing but a frame counter. */
    boolean counterIsCertain() {
        return countersFit()
                && (counterChosen || headings.get(of(ColumnRole.COUNTER)).namesFrameCounter());
    }

    /** Returns the columns that no role took, and whose headings could name devices. */
    List<Integer> unexplained() {
        return IntStream.range(0, headings.size())
                .filter(column ->
                        !taken.containsValue(column) && headings.get(column).mayNameDevices())
                .boxed()
                .toList();
    }

    /** Returns the role's column, or -1. */
    int of(ColumnRole role) {
        return taken.getOrDefault(role, -1);
    }

    /** Returns the values that the first rows have for a role. */
    List<String> sample(ColumnRole role) {
        return values(of(role));
    }

    /** Returns a column that no role took, and that could tell devices apart; else -1. */
    int unexplainedLabels() {
        return unexplained().stream()
                .filter(column -> {
                    long distinct = values(column).stream().distinct().count();
                    return distinct > 1
                            && 2 * distinct <= Math.max(20, sample.size())
                            && most(column, cell -> Double.isNaN(LocaleNumbers.decimal(cell)));
                })
                .findFirst()
                .orElse(-1);
    }

    private Optional<Integer> guess(ColumnRole role) {
        List<Integer> named = IntStream.range(0, headings.size())
                .filter(column -> headings.get(column).distance(role) != Heading.UNRELATED)
                // A DevAddr may also be all that tells devices apart.
                .filter(column -> !taken.containsValue(column) || role == ColumnRole.DEVADDR)
                // Beside a table's own counter, a "type" inside a JSON cell is the payload's and not the row's.
                .filter(column -> column < ownColumns
                        || of(ColumnRole.COUNTER) >= ownColumns
                        || (role != ColumnRole.TYPE && role != ColumnRole.DIRECTION))
                .boxed()
                .sorted(Comparator.comparingInt(column -> distance(role, column)))
                .toList();
        Optional<Integer> fitting =
                named.stream().filter(column -> fits(role, column)).findFirst();
        return switch (role) {
            case COUNTER -> fitting.or(() -> named.stream().findFirst());
            case DEVICE ->
                fitting.or(this::columnOfEuis).or(() -> named.stream().findFirst());
            case TIME -> time(named);
            case FRAME -> of(ColumnRole.COUNTER) < 0 ? fitting : Optional.empty();
            case CLOCK -> fitting.filter(column -> !sample(ColumnRole.TIME).isEmpty());
            default ->
                fitting.or(() -> named.stream()
                        .filter(column -> values(column).isEmpty())
                        .findFirst());
        };
    }

    /** A table's own columns come before those inside JSON cells, except that a DevEUI in there beats a name or a DevAddr. */
    private int distance(ColumnRole role, int column) {
        int distance = headings.get(column).distance(role);
        boolean devEui = role == ColumnRole.DEVICE && distance / 100 == role.rank("deveui", true);
        return distance + (column < ownColumns || devEui ? 0 : 100_000);
    }

    /** Prefers real dates, since "timestamp" often heads a gateway's microsecond counter. */
    private Optional<Integer> time(List<Integer> named) {
        List<Integer> dated = named.stream()
                .filter(column -> most(column, this::plausibleTime))
                .toList();
        return dated.stream()
                .filter(column -> !most(
                        column,
                        cell -> TimeColumn.anyReading(cell) % Duration.ofDays(1).toMillis() == 0))
                .findFirst()
                .or(() -> dated.stream().findFirst())
                .or(() -> IntStream.range(0, headings.size())
                        .boxed()
                        .filter(column -> most(column, cell -> cell.contains(":") && plausibleTime(cell)))
                        .findFirst())
                .or(() -> named.stream()
                        .filter(column -> most(column, cell -> TimeColumn.anyReading(cell) != Times.NONE))
                        .findFirst());
    }

    private boolean plausibleTime(String cell) {
        return Times.plausible(TimeColumn.anyReading(cell), latestMs);
    }

    private Optional<Integer> columnOfEuis() {
        return IntStream.range(0, headings.size())
                .boxed()
                .filter(column -> headings.get(column).mayNameDevices() && !taken.containsValue(column))
                .filter(column -> most(column, cell -> FieldValues.hexId(cell, 8) != null && !plausibleTime(cell)))
                .findFirst();
    }

    private boolean fits(ColumnRole role, int column) {
        return most(column, cell -> switch (role) {
            case COUNTER, PORT, GATEWAYS -> FieldValues.isCounter(LocaleNumbers.whole(cell));
            case CLOCK -> TimeColumn.isClock(cell);
            case RSSI, SNR, FREQUENCY, BANDWIDTH -> !Double.isNaN(LocaleNumbers.decimal(cell));
            case PAYLOAD, FRAME ->
                (cell.length() % 2 == 0 && FieldValues.isHex(cell))
                        || (cell.length() % 4 == 0 && FieldValues.base64(cell) != null);
            default -> true;
        });
    }

    private boolean most(int column, Predicate<String> test) {
        List<String> values = values(column);
        return 2 * values.stream().filter(test).count() > values.size();
    }

    private List<String> values(int column) {
        return sample.stream()
                .map(row -> row.value(column))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** Returns the choice as {@code --columns} would take it. */
    String describe() {
        return taken.entrySet().stream()
                .map(entry -> entry.getKey().label() + "=" + header.describe(entry.getValue()))
                .collect(Collectors.joining(", "));
    }
}
