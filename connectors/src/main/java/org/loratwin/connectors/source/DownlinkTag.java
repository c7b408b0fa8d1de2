package org.loratwin.connectors.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.device.Downlink;

/** The ID under which a downlink goes to a server, and by which the server's reports on it are known for ours. */
public final class DownlinkTag {
    private static final Pattern CORRELATION_ID = Pattern.compile("loratwin:(\\d{1,18}):(.+)");
    private static final int TIME_SHIFT = 16;

    /** The Things Stack refuses a longer correlation ID. */
    private static final int MAX_CORRELATION_CHARS = 100;

    /** Which downlink a report is about. */
    record Subject(String deviceId, long issuedMs) {}

    private DownlinkTag() {}

    /** Returns ChirpStack's form: a version 8 UUID of the time of issue, a hash of the content and a hash of the device. */
    public static String uuid(Downlink downlink) {
        long content = (downlink.port() + downlink.payloadHex()).hashCode() & 0x0FFF;
        return new UUID(
                        downlink.issuedMs() << TIME_SHIFT | 0x8000 | content,
                        deviceBits(downlink.device().id()))
                .toString();
    }

    /** Returns The Things Stack's form. It names the device, as the server's reports may leave out the DevEUI. */
    public static String correlationId(Downlink downlink) {
        String id = "loratwin:" + downlink.issuedMs() + ":" + downlink.device().id();
        return id.substring(0, Math.min(id.length(), MAX_CORRELATION_CHARS));
    }

    /** Returns null if another program gave the downlink this ID. */
    static @Nullable Subject ofUuid(String text, String deviceId) {
        try {
            UUID id = UUID.fromString(text);
            return id.getLeastSignificantBits() == deviceBits(deviceId)
                    ? new Subject(deviceId, id.getMostSignificantBits() >>> TIME_SHIFT)
                    : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    static @Nullable Subject ofCorrelationId(String text) {
        Matcher id = CORRELATION_ID.matcher(text);
        return id.matches() ? new Subject(id.group(2), Long.parseLong(id.group(1))) : null;
    }

    private static long deviceBits(String deviceId) {
        return UUID.nameUUIDFromBytes(deviceId.getBytes(UTF_8)).getLeastSignificantBits();
    }
}
