package org.loratwin.connectors.event;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Device;

/** The identifiers, counters and payloads of any source, each in the one form that the frame tracker compares. */
public final class FieldValues {
    private static final long MAX_COUNTER = 0xFFFF_FFFFL;
    private static final int MAX_NAME_CHARS = 256;
    private static final int MAX_PAYLOAD_BYTES = 255;
    private static final Pattern SEPARATED_HEX =
            Pattern.compile("\\p{XDigit}{2}([-: ]\\p{XDigit}{2}){3,7}|0[xX]\\p{XDigit}{8,16}");
    private static final Pattern SEPARATOR = Pattern.compile("^0[xX]|[-: ]");

    private FieldValues() {}

    /** Returns the lower-case hex of that many bytes written as hex or base64, or null if the text is neither. */
    public static @Nullable String hexId(String text, int bytes) {
        if (text.length() == 2 * bytes && isHex(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        if (text.length() == (bytes + 2) / 3 * 4 && text.endsWith("=")) {
            byte[] decoded = base64(text);
            return decoded != null && decoded.length == bytes ? HexFormat.of().formatHex(decoded) : null;
        }
        if (SEPARATED_HEX.matcher(text).matches()) {
            String digits = SEPARATOR.matcher(text).replaceAll("");
            return digits.length() == 2 * bytes ? digits.toLowerCase(Locale.ROOT) : null;
        }
        return null;
    }

    /** Returns a DevEUI in lower-case hex, and any other ID as it stands. */
    public static String deviceId(String text) {
        String eui = hexId(text, 8);
        if (eui != null) {
            return eui;
        }
        if (text.length() > MAX_NAME_CHARS) {
            throw new BadEventException("the device ID is longer than the limit of 256 characters");
        }
        return text;
    }

    public static @Nullable String devAddr(@Nullable String text) {
        return text == null ? null : hexId(text, 4);
    }

    /** Returns the device, with its ID standing in for a missing name and the default site for a missing site. */
    public static Device device(String id, @Nullable String name, @Nullable String siteId, @Nullable String siteName) {
        String site = name(siteId, name(siteName, Device.DEFAULT_SITE));
        return new Device(id, name(name, id), site, name(siteName, site));
    }

    /** Returns a name cut to a length that any store can hold. */
    static String name(@Nullable String name, String otherwise) {
        if (name == null || name.isEmpty()) {
            return otherwise;
        }
        return name.length() > MAX_NAME_CHARS ? name.substring(0, MAX_NAME_CHARS) : name;
    }

    /** Checks that a number, written as {@code text}, is a frame counter. */
    public static long counter(double value, String text) {
        if (!isCounter(value)) {
            throw new BadEventException(
                    "the frame counter " + EventLimits.quote(text) + " is not a whole number from 0 to " + MAX_COUNTER);
        }
        return (long) value;
    }

    public static boolean isCounter(double value) {
        return value >= 0 && value <= MAX_COUNTER && value == Math.rint(value);
    }

    /** Returns the number, or NaN if the text is none. */
    public static double number(String text) {
        // Java would also read "12d" and "Infinity".
        if (text.isEmpty() || text.charAt(text.length() - 1) > '9') {
            return Double.NaN;
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Returns the payload, or null if it is unreadable or larger than a LoRa frame. The frame counts either way. */
    public static byte @Nullable [] payload(String text, boolean hex) {
        byte[] bytes;
        if (hex) {
            bytes = text.length() % 2 == 0 && isHex(text) ? HexFormat.of().parseHex(text) : null;
        } else {
            bytes = base64(text);
        }
        return bytes == null ? null : payload(bytes);
    }

    static byte @Nullable [] payload(byte[] bytes) {
        return bytes.length > MAX_PAYLOAD_BYTES ? null : bytes;
    }

    public static boolean isHex(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!HexFormat.isHexDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Decodes either alphabet of base64, or returns null. */
    public static byte @Nullable [] base64(String text) {
        try {
            return Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/'));
        } catch (IllegalArgumentException e) {
            return null;
        }
    }
}
