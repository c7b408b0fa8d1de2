package org.loratwin.app.config;

import java.security.GeneralSecurityException;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.Tls;
import org.loratwin.connectors.mqtt.MqttSettings;
import org.loratwin.connectors.mqtt.NetworkServer;

/** The keys that sources, sinks and alerts share: a name, an MQTT broker, and TLS. */
final class ConnectionKeys {
    static final List<String> TLS = List.of("ca-file", "certificate-file", "key-file");

    private static final Pattern BROKER =
            Pattern.compile("(?i)(mqtt|tcp|mqtts|ssl|tls)://([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?/?");

    private ConnectionKeys() {}

    /** A name becomes part of a consumer group's. */
    static void checkName(String name, YamlValue entry) {
        if (!name.matches("[A-Za-z0-9._-]{1,60}")) {
            throw entry.error("must be named with up to 60 letters, digits, dots, hyphens or underscores");
        }
    }

    /** Returns the keys of a broker, and these. */
    static List<String> brokerAnd(String... others) {
        return Stream.of(List.of("mqtt", "username", "password", "client-id"), TLS, List.of(others))
                .flatMap(List::stream)
                .toList();
    }

    static MqttSettings broker(String name, YamlMapping keys, @Nullable NetworkServer server, List<String> topics) {
        YamlValue url = keys.require("mqtt");
        Matcher broker = BROKER.matcher(url.text());
        if (!broker.matches() || (broker.group(3) != null && Integer.parseInt(broker.group(3)) > 65_535)) {
            // Not quoted, as people put passwords into URLs.
            throw url.error(
                    "must be mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS; a username and a password have keys of their own");
        }
        boolean secure = !broker.group(1).matches("(?i)mqtt|tcp");
        Tls tls = tls(keys, secure, "mqtts://");
        String password = keys.get("password").map(YamlValue::secret).orElse(null);
        return new MqttSettings(
                name,
                broker.group(2),
                broker.group(3) != null ? Integer.parseInt(broker.group(3)) : secure ? 8883 : 1883,
                secure ? tls : null,
                (password == null ? keys.get("username") : Optional.of(keys.require("username")))
                        .map(ConnectionKeys::mqttText)
                        .orElse(null),
                password,
                keys.get("client-id").map(ConnectionKeys::mqttText).orElse(null),
                server,
                topics,
                keys.get("protobuf").map(YamlValue::flag).orElse(false));
    }

    private static String mqttText(YamlValue value) {
        return value.matching("\\P{C}{1,256}", "1 to 256 printable characters");
    }

    /** Reads the keys of TLS, which are a mistake where the address is not {@code secure}. */
    static Tls tls(YamlMapping keys, boolean secure, String secureScheme) {
        for (String key : TLS) {
            if (!secure && keys.get(key).isPresent()) {
                throw keys.require(key).error("is for TLS, but the address does not start with " + secureScheme);
            }
        }
        TrustManagerFactory trust = keys.get("ca-file")
                .map(file -> load(file, bytes -> Tls.trusting(Tls.certificates(bytes))))
                .orElse(null);
        if (keys.get("certificate-file").isEmpty() && keys.get("key-file").isEmpty()) {
            return new Tls(trust, null);
        }
        List<Certificate> chain = load(keys.require("certificate-file"), Tls::certificates);
        return new Tls(trust, load(keys.require("key-file"), bytes -> Tls.identity(chain, bytes)));
    }

    private interface Loader<T> {
        T load(byte[] content) throws GeneralSecurityException;
    }

    private static <T> T load(YamlValue file, Loader<T> loader) {
        try {
            return loader.load(file.content());
        } catch (GeneralSecurityException e) {
            throw file.error("names a file that " + e.getMessage());
        }
    }
}
