package org.loratwin.connectors.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loratwin.twin.frame.Device;

/** An MQTT topic in which {@code {device}}, {@code {name}} and {@code {site}} stand for a device's own. */
public record TopicTemplate(String text) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(device|name|site)}");

    /** What would add a level, be a wildcard, reach the broker's own topics, or make it close the connection. */
    private static final Pattern UNSAFE = Pattern.compile("[/+#$%\\p{Cc}\\p{Cs}\\p{IsNoncharacter_Code_Point}]");

    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    /** Returns whether one may publish to a topic that holds no placeholders. */
    public static boolean isTopic(String text) {
        return text.matches("[^+#{}\\p{C}]{1,1000}");
    }

    public static boolean isTemplate(String text) {
        return isTopic(PLACEHOLDER.matcher(text).replaceAll("x"));
    }

    public String topic(Device device) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(placeholder -> Matcher.quoteReplacement(level(
                        switch (placeholder.group(1)) {
                            case "device" -> device.id();
                            case "name" -> device.name();
                            default -> device.siteName();
                        })));
    }

    private static String level(String name) {
        return UNSAFE.matcher(name)
                .replaceAll(found -> PERCENT.formatHex(found.group().getBytes(UTF_8)));
    }
}
