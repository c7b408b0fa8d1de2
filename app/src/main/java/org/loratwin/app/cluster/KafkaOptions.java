package org.loratwin.app.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import picocli.CommandLine.Option;

/** The flags that say where the topics are. */
public final class KafkaOptions {
    private static final Pattern ADDRESSES = Pattern.compile("[^,\\s]+:\\d{1,5}(\\s*,\\s*[^,\\s]+:\\d{1,5})*");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of the local state and the embedded broker's topics (default: ${DEFAULT-VALUE}).")
    private Path data = KafkaSettings.DEFAULT_DATA;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "A Kafka cluster to use (default: a broker inside this process).")
    private @Nullable String bootstrap;

    @Option(
            names = "--kafka-properties",
            paramLabel = "FILE",
            description = "Settings for every Kafka client, such as those of SASL and TLS, as a Java properties file.")
    private @Nullable Path properties;

    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            description = "What topic names start with (default: ${DEFAULT-VALUE}).")
    private String prefix = KafkaSettings.DEFAULT_PREFIX;

    public KafkaSettings settings() {
        return settings(null, null);
    }

    /** Returns the settings, with the partitions and replication of new topics; null stands for the default. */
    public KafkaSettings settings(@Nullable Integer partitions, @Nullable Integer replication) {
        if (bootstrap != null && !ADDRESSES.matcher(bootstrap).matches()) {
            throw new BadInputException("--kafka must be HOST:PORT, or several with commas, not '" + bootstrap + "'");
        }
        if (!prefix.matches("[A-Za-z0-9._-]{1,100}")) {
            throw new BadInputException("--prefix must be 1 to 100 letters, digits, dots, hyphens or underscores");
        }
        if (partitions != null && (partitions < 1 || partitions > 1000)) {
            throw new BadInputException("--partitions must be from 1 to 1000");
        }
        if (replication != null && replication < 1) {
            throw new BadInputException("--replication must be at least 1");
        }
        return new KafkaSettings(
                bootstrap, data, prefix, partitions, replication, client(), KafkaSettings.DEFAULT_DOWNLINKS_PER_MINUTE);
    }

    private Map<String, String> client() {
        if (properties == null) {
            return Map.of();
        }
        Properties read = new Properties();
        try {
            read.load(new StringReader(text(Files.readAllBytes(properties))));
        } catch (IOException | IllegalArgumentException e) {
            String cause = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
            throw new BadInputException("cannot read --kafka-properties " + properties + ": " + cause, e);
        }
        return read.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, read::getProperty));
    }

    /** Decodes what an editor saves: UTF-16 or UTF-8 with a byte-order mark, plain UTF-8, or else Latin-1. */
    private static String text(byte[] bytes) {
        boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : UTF_8);
        return text.indexOf('\uFFFD') >= 0
                ? new String(bytes, StandardCharsets.ISO_8859_1)
                : text.replaceFirst("^\uFEFF", "");
    }
}
