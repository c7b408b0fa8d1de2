package org.loratwin.connectors.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/**
 * What would replace {@link JsonCursor}: the same steps on Jackson's streaming parser, with interned keys looked up
 * once and times parsed without a string. It is in this package only to drive the same {@link JsonEvent}.
 */
public final class JacksonTokens implements JsonTokens {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();
    private static final Map<String, JsonKey> KEYS = new ConcurrentHashMap<>();

    private final JsonParser json;
    private final byte[] ascii = new byte[48];

    /** The value that the parser is at; null once it has been entered. */
    private @Nullable JsonToken token;

    private JacksonTokens(JsonParser json) throws IOException {
        this.json = json;
        token = json.nextToken();
    }

    /** Decodes events, each with a parser of its own, so that a broken one would take no other with it. */
    public static void decode(byte[] events, Region region, Consumer<Uplink> uplinks) throws IOException {
        for (int at = 0; at < events.length; ) {
            try (JsonParser json = FACTORY.createParser(events, at, events.length - at)) {
                EventFields fields = new EventFields(Long.MAX_VALUE);
                new JsonEvent(new JacksonTokens(json), fields).read();
                uplinks.accept(((Event.Up) fields.event(null, region)).uplink());
                at = Encodings.skipBlank(
                        events, at + (int) json.currentLocation().getByteOffset(), events.length);
            }
        }
    }

    @Override
    public int position() {
        return 0;
    }

    @Override
    public boolean atObject() {
        return token == JsonToken.START_OBJECT;
    }

    @Override
    public boolean atArray() {
        return token == JsonToken.START_ARRAY;
    }

    @Override
    public boolean atTrue() {
        return token == JsonToken.VALUE_TRUE;
    }

    @Override
    public @Nullable JsonKey firstKey() {
        token = null;
        return nextKey();
    }

    @Override
    public @Nullable JsonKey nextKey() {
        try {
            if (token != null) {
                json.skipChildren();
            }
            String name = json.nextFieldName();
            token = name == null ? null : json.nextToken();
            JsonKey known = name == null ? null : KEYS.get(name);
            return known != null || name == null ? known : KEYS.computeIfAbsent(name, JsonKey::of);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean firstItem() {
        token = null;
        return nextItem();
    }

    @Override
    public boolean nextItem() {
        try {
            if (token != null) {
                json.skipChildren();
            }
            token = json.nextToken() == JsonToken.END_ARRAY ? null : json.currentToken();
            return token != null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String text() {
        try {
            return token != null && (token == JsonToken.VALUE_STRING || token.isNumeric()) ? json.getText() : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String name() {
        return text();
    }

    @Override
    public double number() {
        try {
            if (token == JsonToken.VALUE_NUMBER_INT) {
                return (double) json.getLongValue();
            }
            return token == JsonToken.VALUE_NUMBER_FLOAT ? json.getDoubleValue() : FieldValues.number(text());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public long timeMs() {
        try {
            return token == JsonToken.VALUE_STRING ? isoTimeMs(json, ascii) : Times.ofEpoch(number());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the string that the parser is at as RFC 3339, through that buffer. */
    public static long isoTimeMs(JsonParser json, byte[] ascii) throws IOException {
        char[] text = json.getTextCharacters();
        int offset = json.getTextOffset();
        int length = Math.min(ascii.length, json.getTextLength());
        for (int i = 0; i < length; i++) {
            ascii[i] = (byte) text[offset + i];
        }
        return Times.ofIso(ascii, 0, length);
    }

    @Override
    public String written(int from) {
        return text();
    }
}
