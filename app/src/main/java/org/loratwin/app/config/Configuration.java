package org.loratwin.app.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.alert.AlertSettings;
import org.loratwin.app.cluster.KafkaSettings;
import org.loratwin.app.sink.SinkSettings;
import org.loratwin.app.web.Tokens;
import org.loratwin.app.web.WebSettings;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.control.Policies;

/** All that the service is told. docs/configuration.md describes the file. */
public record Configuration(
        String host,
        int port,
        Tokens tokens,
        KafkaSettings kafka,
        Sources sources,
        List<SinkSettings> sinks,
        AlertSettings alerts,
        Policies policies) {
    private static final List<String> KEYS = Stream.concat(
                    Stream.of(
                            "listen",
                            "tokens",
                            "data",
                            "kafka",
                            "sources",
                            "sinks",
                            "alerts",
                            "formats",
                            "layouts",
                            "sites",
                            "downlinks-per-minute",
                            "retention",
                            "retire-after",
                            "max-devices"),
                    SitePolicies.KEYS.stream())
            .toList();

    /** Reads a file, or returns the defaults for null. */
    public static Configuration read(@Nullable Path file, Map<String, String> environment) {
        YamlMapping top = file == null
                ? new YamlMapping(new YamlFile(Path.of(""), environment), "", 0, null)
                : new YamlFile(file, environment).root().allow(KEYS);
        YamlMapping listen = top.section("listen").allow("host", "port");
        YamlMapping tokens = top.section("tokens").allow("ingest", "read", "change");
        Sources sources = Sources.of(top);
        KafkaSettings kafka = KafkaKeys.settings(top, sources.defaultDownlinksPerMinute());
        Configuration read = new Configuration(
                listen.get("host").map(YamlValue::text).orElse("127.0.0.1"),
                listen.get("port").map(value -> value.integer(0, 65_535)).orElse(8080),
                blaming(
                        top.get("tokens"),
                        () -> new Tokens(
                                token(tokens, "ingest", environment),
                                token(tokens, "read", environment),
                                token(tokens, "change", environment))),
                kafka,
                sources,
                SinkKeys.read(top.section("sinks"), kafka.prefix()),
                AlertKeys.read(top.section("alerts")),
                new SitePolicies(top, !sources.mqtt().isEmpty()));
        blaming(listen.get("host"), read::web);
        return read;
    }

    private static @Nullable String token(YamlMapping tokens, String name, Map<String, String> environment) {
        return tokens.get(name)
                .map(YamlValue::secret)
                .or(() -> Optional.ofNullable(environment.get("LORATWIN_" + name.toUpperCase(Locale.ROOT) + "_TOKEN"))
                        .filter(token -> !token.isEmpty()))
                .orElse(null);
    }

    /** Gives a key's place to a complaint that has none. */
    private static <T> T blaming(Optional<YamlValue> key, Supplier<T> check) {
        try {
            return check.get();
        } catch (BadInputException e) {
            throw key.filter(value -> !String.valueOf(e.getMessage())
                            .startsWith(value.file().path().toString()))
                    .map(value -> value.error("is refused: " + e.getMessage()))
                    .orElse(e);
        }
    }

    public WebSettings web() {
        return new WebSettings(host, port, tokens);
    }
}
