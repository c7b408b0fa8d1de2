package org.loratwin.connectors.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.BadEventException;
import org.loratwin.connectors.event.EventLimits;
import org.loratwin.connectors.event.FieldValues;
import org.loratwin.connectors.event.RadioFields;
import org.loratwin.connectors.mapping.PhyPayload;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/** Turns a whole row into an uplink. */
final class RowDecoder {
    private static final Pattern NOT_AN_UPLINK = Pattern.compile(
            "(?i)(?:(?:un)?conf(?:irmed)?)?[ _-]?(?:data)?[ _-]?(?:down.*|dl|dn)|(?:re)?join.*|status|(?:tx)?ack|log|error|location|txd?|proprietary");

    /** The MType of a data uplink as a number or as three bits, of which a spreadsheet drops the leading zero. */
    private static final Set<String> UPLINK_MTYPES = Set.of("2", "4", "010", "10", "100");

    private static final Pattern BAD_CRC = Pattern.compile("(?i)-1|false|(?:crc)?[ _]?(?:bad|fail|err).*");
    private static final Pattern THREE_DECIMALS = Pattern.compile("\\d+[.,]000");

    private final Columns columns;
    private final DeviceColumns senders;
    private final TimeColumn times;
    private final GatewayColumns gateways;
    private final boolean numberedTypes;
    private final @Nullable Region region;
    private final boolean hexPayloads;
    private final boolean countersHaveDecimals;

    RowDecoder(Columns columns, DeviceColumns senders, TimeColumn times, @Nullable Region region) {
        this.columns = columns;
        this.senders = senders;
        this.times = times;
        gateways = new GatewayColumns(columns);
        numberedTypes = columns.of(ColumnRole.TYPE) >= 0
                && columns.header().headings().get(columns.of(ColumnRole.TYPE)).matches("(?i)(.*[._ ])?m_?type")
                && columns.sample(ColumnRole.TYPE).stream().anyMatch(UPLINK_MTYPES::contains);
        this.region = region;
        List<String> payloads = columns.sample(ColumnRole.PAYLOAD);
        hexPayloads = 10 * payloads.stream().filter(FieldValues::isHex).count() >= 9L * payloads.size();
        // 12.000 is twelve where every counter ends so, and twelve thousand among others.
        List<String> counters = columns.sample(ColumnRole.COUNTER);
        countersHaveDecimals = 2
                        * counters.stream()
                                .filter(THREE_DECIMALS.asMatchPredicate())
                                .distinct()
                                .count()
                > Math.max(2, counters.stream().distinct().count());
    }

    /** Returns the type of a row that is no uplink, such as "join", or null. */
    @Nullable
    String otherType(Row row) {
        for (ColumnRole role : List.of(ColumnRole.DIRECTION, ColumnRole.TYPE)) {
            String type = value(row, role);
            if (!type.isEmpty() && NOT_AN_UPLINK.matcher(type).matches()) {
                return type.toLowerCase(Locale.ROOT);
            }
        }
        if (BAD_CRC.matcher(value(row, ColumnRole.CRC)).matches()) {
            return "failed CRC";
        }
        String type = value(row, ColumnRole.TYPE);
        if (numberedTypes && !type.isEmpty() && !UPLINK_MTYPES.contains(type)) {
            return "other";
        }
        boolean joinRequest = columns.of(ColumnRole.DEVADDR) >= 0
                && columns.of(ColumnRole.FRAME) < 0
                && value(row, ColumnRole.DEVADDR).isEmpty()
                && value(row, ColumnRole.COUNTER).isEmpty()
                && FieldValues.hexId(value(row, ColumnRole.DEVICE), 8) != null;
        return joinRequest ? "join" : null;
    }

    /**
     * Returns the uplink, or null for a raw frame that is none.
     *
     * @throws BadEventException for a row with no counter or no device
     */
    @Nullable
    Uplink uplink(Row row) {
        if (columns.of(ColumnRole.FRAME) >= 0) {
            PhyPayload frame = PhyPayload.parse(value(row, ColumnRole.FRAME));
            return frame == null ? null : frame.uplink(times.read(row), reception(row));
        }
        String counterText = value(row, ColumnRole.COUNTER);
        if (counterText.isEmpty()) {
            throw new BadEventException("the row has no frame counter");
        }
        long counter = FieldValues.counter(
                countersHaveDecimals ? LocaleNumbers.decimal(counterText) : LocaleNumbers.whole(counterText),
                counterText);
        double port = number(row, ColumnRole.PORT);
        String payload = value(row, ColumnRole.PAYLOAD);
        String session = value(row, ColumnRole.SESSION);
        return new Uplink(
                senders.of(row),
                times.read(row),
                counter,
                devAddr(value(row, ColumnRole.DEVADDR)),
                session.isEmpty() ? null : EventLimits.excerpt(session),
                port >= 0 && port <= 255 ? Integer.valueOf((int) port) : null,
                payload.isEmpty() ? null : FieldValues.payload(payload, hexPayloads),
                reception(row),
                null);
    }

    /** A spreadsheet drops the leading zeros of an address that has only digits. */
    static @Nullable String devAddr(String cell) {
        if (cell.isEmpty()) {
            return null;
        }
        return FieldValues.devAddr(
                cell.length() < 8 && FieldValues.isHex(cell) ? "0".repeat(8 - cell.length()) + cell : cell);
    }

    private Reception reception(Row row) {
        RadioFields radio = new RadioFields();
        String dataRate = value(row, ColumnRole.DR);
        if (!dataRate.isEmpty() && !radio.waveform(dataRate)) {
            radio.dataRate(LocaleNumbers.decimal(
                    dataRate.regionMatches(true, 0, "DR", 0, 2) ? dataRate.substring(2) : dataRate));
        }
        double spreadingFactor = number(row, ColumnRole.SF);
        if (Double.isNaN(spreadingFactor)) {
            radio.waveform(value(row, ColumnRole.SF));
        }
        radio.spreadingFactor(spreadingFactor);
        radio.bandwidth(number(row, ColumnRole.BANDWIDTH));
        radio.codingRate(value(row, ColumnRole.CODERATE));
        radio.frequency(number(row, ColumnRole.FREQUENCY));
        gateways.read(row, radio);
        double count = number(row, ColumnRole.GATEWAYS);
        if (count >= 1 && count < 1000) {
            radio.gateways((int) count);
        }
        return radio.reception(region, false);
    }

    private double number(Row row, ColumnRole role) {
        return LocaleNumbers.decimal(value(row, role));
    }

    private String value(Row row, ColumnRole role) {
        return row.value(columns.of(role));
    }
}
