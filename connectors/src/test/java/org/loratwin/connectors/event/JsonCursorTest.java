package org.loratwin.connectors.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Holds the cursor against Jackson. */
class JsonCursorTest {
    private static final ObjectMapper JACKSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final String SYNTAX = "{}[]\",:\\ \n-.0e9tu";

    private static JsonCursor atValue(String json) {
        byte[] bytes = ("{\"x\" : " + json + "}").getBytes(UTF_8);
        JsonCursor cursor = new JsonCursor(bytes, 0, bytes.length);
        cursor.firstKey();
        return cursor;
    }

    @Property(seed = "9")
    void readsAnyString(@ForAll String text, @ForAll boolean ascii) throws IOException {
        String json = (ascii ? JACKSON.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII) : JACKSON.writer())
                .writeValueAsString(text);

        assertThat(atValue(json).text()).isEqualTo(text);
        assertThat(atValue(json).name()).isEqualTo(text);
    }

    @Property(seed = "10", tries = 3000)
    void readsAnyNumberExactly(@ForAll long digits, @ForAll @IntRange(min = -5, max = 20) int scale) {
        String json = BigDecimal.valueOf(digits, scale).toString();

        assertThat(atValue(json).number()).isEqualTo(Double.parseDouble(json));
    }

    @Property(seed = "11", tries = 10_000)
    void acceptsWhatJacksonAccepts(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder json = new StringBuilder(
                "{\"a\":[1,-2.50,3e4,true,null,[],{}],\"b\\u00e9\":{\"c\":\"é\\n\\\"a longer text\\\\\", \"d\" : false}}");
        for (int i = random.nextInt(3); i >= 0; i--) {
            int at = 1 + random.nextInt(json.length() - 1);
            json.replace(
                    at,
                    at + random.nextInt(3),
                    random.nextBoolean() ? "" : "" + SYNTAX.charAt(random.nextInt(SYNTAX.length())));
        }

        assertThat(cursorAccepts(json.toString().strip())).as("%s", json).isEqualTo(jacksonAccepts(json.toString()));
    }

    private static boolean cursorAccepts(String json) {
        byte[] bytes = json.getBytes(UTF_8);
        JsonCursor cursor = new JsonCursor(bytes, 0, bytes.length);
        try {
            JsonKey key = cursor.firstKey();
            while (key != null) {
                key = cursor.nextKey();
            }
            return cursor.position() == bytes.length;
        } catch (BadEventException e) {
            return false;
        }
    }

    private static boolean jacksonAccepts(String json) {
        try {
            return JACKSON.readTree(json).isObject();
        } catch (IOException e) {
            return false;
        }
    }

    @Test
    void aKeyIsKnownInAnySpelling() {
        assertThat(Stream.of("fCnt", "f_cnt", "FCNT", "fCntDown", "fCn", "", "fcnté")
                        .map(JsonKey::of))
                .containsExactly(
                        JsonKey.COUNTER,
                        JsonKey.COUNTER,
                        JsonKey.COUNTER,
                        JsonKey.QUEUE_ITEM,
                        JsonKey.OTHER,
                        JsonKey.OTHER,
                        JsonKey.OTHER);
    }
}
