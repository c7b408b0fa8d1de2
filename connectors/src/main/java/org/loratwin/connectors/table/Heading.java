package org.loratwin.connectors.table;

import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A column's heading as words, so that "f_cnt", "FCnt (up)" and "uplink_message.f_cnt" can be seen to agree. */
record Heading(List<String> words, int lastSegment) {
    static final int UNRELATED = Integer.MAX_VALUE;

    private static final Pattern REMARK = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]|\\p{M}");
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern SUFFIX = Pattern.compile(
            "dbm?|d|bm?|[km]?hz|[km]|[mun]?s|sec(ond)?s?|millis|utc|gmt|local|iso|unix|epoch|hex|base64|b64|up|uplink|identifier|number|value|alias|label|\\d+");
    private static final Pattern DOWNLINK = Pattern.compile("(?i).*(down|\\bdl\\b).*");
    private static final Set<String> NOT_THE_DEVICE =
            Set.of("gateway", "gateways", "gw", "gws", "lrr", "hotspot", "hotspots", "rx", "profile", "join", "relay");
    private static final Set<String> DECODED = Set.of("decoded", "object", "battery", "last");
    private static final int LONGEST = 120;

    static Heading of(String text) {
        if (text.length() > LONGEST || DOWNLINK.matcher(text).matches()) {
            return new Heading(List.of(), 0);
        }
        String bare =
                REMARK.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return new Heading(
                words(bare), words(bare.substring(0, bare.lastIndexOf('.') + 1)).size());
    }

    private static List<String> words(String text) {
        return BREAK.splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** Returns how well this names the role, the lower the better, or {@link #UNRELATED}. */
    int distance(ColumnRole role) {
        int best = UNRELATED;
        for (int end = words.size(); end > 0; end--) {
            for (int start = 0; start < end; start++) {
                List<String> before = words.subList(0, start);
                int rank = role.rank(
                        String.join("", words.subList(start, end)),
                        start == 0
                                || (start == lastSegment
                                        && (role != ColumnRole.DEVICE || namesDeviceAfter(before, words.get(start)))));
                boolean foreign = (role == ColumnRole.DEVICE || role == ColumnRole.NAME || role == ColumnRole.COUNTER)
                        && !Collections.disjoint(before, NOT_THE_DEVICE);
                if (rank >= 0 && !foreign) {
                    best = Math.min(best, (Collections.disjoint(before, DECODED) ? 0 : 10_000) + 100 * rank + start);
                }
            }
            if (!SUFFIX.matcher(words.get(end - 1)).matches()) {
                break;
            }
        }
        return best;
    }

    /** Anything in a path can have a name or an EUI, and a decoded payload can have a "sensor". */
    private static boolean namesDeviceAfter(List<String> before, String word) {
        return Set.of("device", "node", "sensor", "mote").contains(word) && Collections.disjoint(before, DECODED);
    }

    /** Returns whether this is LoRaWAN's own word for the counter, as opposed to one such as "count" or "seq". */
    boolean namesFrameCounter() {
        return distance(ColumnRole.COUNTER) / 100 <= ColumnRole.COUNTER.rank("upcounter", true);
    }

    /** Returns whether this may head DevEUIs, as opposed to the EUIs of gateways or applications. */
    boolean mayNameDevices() {
        String joined = String.join("", words);
        return Stream.concat(NOT_THE_DEVICE.stream(), Stream.of("app", "payload", "data", "key"))
                .noneMatch(joined::contains);
    }
}
