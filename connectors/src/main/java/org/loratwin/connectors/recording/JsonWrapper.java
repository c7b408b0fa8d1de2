package org.loratwin.connectors.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.regex.Pattern;
import org.loratwin.connectors.envelope.LenientJson;
import org.loratwin.connectors.event.EventLimits;

/** Tells an object that wraps a list of events or rows, such as a page of an API, from an event or a row itself. */
enum JsonWrapper {
    NONE,
    /** Its items have keys that are known, so its other objects, such as links to further pages, can be passed over. */
    KNOWN_ITEMS,
    /** It is too large to be an event, and holds objects. */
    OTHER_ITEMS;

    private static final String COUNTERS =
            "(?:f|frame)?_?cnt(?:_?up)?|frame_?count(?:er)?|counter(?:_?up)?|seq(?:uence)?_?(?:no|number)?|uplink_?message|device_?info";
    private static final Pattern FRAME_KEY = Pattern.compile("(?i)" + COUNTERS);
    private static final Pattern ITEM_KEY = Pattern.compile("(?i)(?:" + COUNTERS + "|dev_?eui)\\\\*\"\\s*:");

    /** The parts of an event. They hold no events, even where a cut leaves one open and the next events follow. */
    private static final Pattern EVENT_PART = Pattern.compile(
            "(?i)object|decoded.*|payload_?fields|rx_?(info|metadata)|hotspots|gateways|gws|gwInfo|Lrrs|correlation.*|identifiers");

    /** So many counters outside any list are those of events that are keyed by their IDs. */
    private static final int MANY = 100;

    /** Looks at the object that starts at {@code from}, of which the bytes up to {@code to} are at hand. */
    static JsonWrapper of(byte[] bytes, int from, int to) {
        int inLists = 0;
        int outside = 0;
        int objects = 0;
        int lists = 0;
        boolean whole = false;
        try (JsonParser json = LenientJson.parser(bytes, from, to)) {
            for (JsonToken token = json.nextToken(); token != null && !whole; token = whole ? null : json.nextToken()) {
                if (token == JsonToken.FIELD_NAME
                        && FRAME_KEY.matcher(json.currentName()).matches()) {
                    inLists += lists > 0 ? 1 : 0;
                    outside += lists > 0 ? 0 : 1;
                } else if (token.isStructStart()
                        && EVENT_PART
                                .matcher(String.valueOf(json.currentName()))
                                .matches()) {
                    json.skipChildren();
                } else {
                    lists += token == JsonToken.START_ARRAY ? 1 : token == JsonToken.END_ARRAY ? -1 : 0;
                    objects += token == JsonToken.END_OBJECT ? 1 : 0;
                    whole = json.getParsingContext().inRoot();
                }
            }
        } catch (IOException e) {
            // The object is broken or goes on beyond the bytes at hand; what was seen of it decides.
        }
        boolean huge = !whole && to - from >= EventLimits.MAX_BYTES;
        if (outside == 0 ? inLists > 0 : huge && outside > MANY) {
            return KNOWN_ITEMS;
        }
        return huge && outside == 0 && objects > MANY ? OTHER_ITEMS : NONE;
    }

    /** Returns whether an object inside this wrapper is one of its items. */
    boolean hasItem(byte[] bytes, int from, int to) {
        return this != KNOWN_ITEMS
                || ITEM_KEY.matcher(new String(bytes, from, to - from, ISO_8859_1))
                        .find();
    }
}
