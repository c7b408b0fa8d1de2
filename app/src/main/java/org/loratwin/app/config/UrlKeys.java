package org.loratwin.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.client.HttpEndpoint;

/**
 * A URL in the configuration, with the user and password that stand in it or beside it. No message quotes it, as people
 * put secrets into URLs.
 *
 * @param port -1 for the scheme's own
 * @param path as written, and empty if there is none
 * @param query as written, and empty if there is none
 */
record UrlKeys(
        String scheme,
        String host,
        int port,
        String path,
        String query,
        @Nullable String username,
        @Nullable String password) {
    private static final Pattern URL = Pattern.compile(
            "([A-Za-z:]+)://(?:([^:/?#]*)(?::([^/?#]*))?@)?([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?(/[^?#\\s]*)?(?:\\?([^#\\s]*))?");

    /** Returns the keys of an HTTP server, and these. */
    static List<String> httpAnd(String... others) {
        return Stream.of(List.of("username", "password", "token", "headers"), ConnectionKeys.TLS, List.of(others))
                .flatMap(List::stream)
                .toList();
    }

    /** {@code schemes} is a pattern, and {@code form} shows the user what is wanted. */
    static UrlKeys read(YamlMapping keys, String key, String schemes, String form) {
        YamlValue value = keys.require(key);
        Matcher url = URL.matcher(value.text());
        if (!url.matches()
                || !url.group(1).toLowerCase(Locale.ROOT).matches(schemes)
                || (url.group(5) != null && Integer.parseInt(url.group(5)) > 65_535)) {
            throw value.error("must be " + form + "; a username and a password have keys of their own");
        }
        String query = Objects.requireNonNullElse(url.group(7), "");
        if (url.group(3) != null || query.matches("(?i)(.*&)?(p|\\w*password)=.*")) {
            value.secret();
        }
        return new UrlKeys(
                url.group(1).toLowerCase(Locale.ROOT),
                url.group(4),
                url.group(5) == null ? -1 : Integer.parseInt(url.group(5)),
                Objects.requireNonNullElse(url.group(6), ""),
                query,
                keys.get("username")
                        .map(YamlValue::text)
                        .or(() -> Optional.ofNullable(url.group(2)).map(UrlKeys::decode))
                        .orElse(null),
                keys.get("password")
                        .map(YamlValue::secret)
                        .or(() -> Optional.ofNullable(url.group(3)).map(UrlKeys::decode))
                        .orElse(null));
    }

    /** A percent sign that starts no escape, and a plus, stand for themselves. */
    static String decode(String escaped) {
        return URLDecoder.decode(
                escaped.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** Reads a server's URL, credentials, headers and TLS. A token is sent after {@code tokenScheme}. */
    static HttpEndpoint http(YamlMapping keys, String key, String tokenScheme) {
        UrlKeys url = read(keys, key, "https?", "http://HOST:PORT, or https://HOST:PORT for TLS");
        Map<String, String> headers = new LinkedHashMap<>();
        List<String> secrets = new ArrayList<>();
        if (url.password != null && url.username == null) {
            throw keys.error("needs the key 'username'");
        }
        if (url.username != null) {
            String basic = HttpEndpoint.basic(url.username, Objects.requireNonNullElse(url.password, ""));
            headers.put("Authorization", basic);
            secrets.addAll(
                    List.of(basic.substring(basic.indexOf(' ') + 1), Objects.requireNonNullElse(url.password, "")));
        }
        keys.get("token").ifPresent(token -> {
            if (url.username != null) {
                throw token.error("cannot go with a username");
            }
            headers.put("Authorization", header("Authorization", tokenScheme + " " + token.secret(), token));
            secrets.add(token.secret());
        });
        keys.section("headers")
                .entries()
                .forEach((name, value) -> headers.put(
                        name,
                        header(
                                name,
                                name.matches("(?i).*(authorization|key|token|secret).*")
                                        ? value.secret()
                                        : value.text(),
                                value)));
        return new HttpEndpoint(
                url.uri(keys.require(key)),
                headers,
                ConnectionKeys.tls(keys, url.scheme.equals("https"), "https://"),
                secrets);
    }

    private static String header(String name, String text, YamlValue value) {
        try {
            HttpRequest.newBuilder().header(name, text);
            return text;
        } catch (IllegalArgumentException e) {
            // The exception quotes the value.
            throw value.error("cannot be sent as an HTTP header");
        }
    }

    URI uri(YamlValue value) {
        try {
            URI uri = new URI(
                    scheme + "://" + host + (port < 0 ? "" : ":" + port) + path + (query.isEmpty() ? "" : "?" + query));
            if (uri.getHost() == null) {
                throw value.error("has a host name that HTTP does not allow, such as one with an underscore");
            }
            return uri;
        } catch (URISyntaxException e) {
            throw value.error("has a character that a URL must write with a percent sign");
        }
    }

    /** Leaves out all that may be secret. */
    @Override
    public String toString() {
        return scheme + "://" + host;
    }
}
