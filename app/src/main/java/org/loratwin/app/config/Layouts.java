package org.loratwin.app.config;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.measurement.PayloadLayout;

/** Payload layouts that a user describes, in a file of their own or in the service's. */
public final class Layouts {
    private static final int MAX_BYTES = 255;
    private static final Pattern COMMAND =
            Pattern.compile("(?i)((?:\\p{XDigit}{2}){0,50})RR((?:\\p{XDigit}{2}){0,50})");

    private Layouts() {}

    /** Reads a file that holds one layout. */
    public static PayloadLayout read(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return of(name, new YamlFile(file, System.getenv()).root());
    }

    /** Returns the preset or the file that the flag {@code --layout} names. */
    public static PayloadLayout named(String name, int measurementBytes, int newPerFrame) {
        PayloadLayout preset = PayloadLayout.preset(name.toLowerCase(Locale.ROOT), measurementBytes, newPerFrame);
        if (preset != null) {
            return preset;
        }
        File file = new File(name);
        if (!file.exists()) {
            throw new BadInputException("--layout must be a preset or a YAML file that exists, not '" + name + "'; "
                    + advice(name, List.of()));
        }
        return read(file.toPath());
    }

    /** Returns the advice for a name that is no layout. */
    static String advice(String name, Collection<String> own) {
        return SpellingSuggestion.advice(
                name,
                Stream.concat(PayloadLayout.PRESETS.stream(), own.stream()).toList());
    }

    static PayloadLayout of(String name, YamlMapping keys) {
        if (keys.get("log").isPresent()) {
            return DatalogKeys.layout(name, keys);
        }
        keys.allow(
                "preset",
                "port",
                "frame-code",
                "header-bytes",
                "sequence-bytes",
                "trailer-bytes",
                "trailer-flag",
                "measurement-bytes",
                "new-per-frame",
                "zero-filled",
                "downlink",
                "fields",
                "log");
        Optional<YamlValue> fields = keys.get("fields");
        boolean opaque = keys.get("preset")
                .filter(preset -> preset.text().equalsIgnoreCase(PayloadLayout.OPAQUE.name()))
                .isPresent();
        if (opaque && fields.isPresent()) {
            keys.allow("preset", "port", "fields");
        }
        PayloadLayout layout = framing(name, keys);
        return fields.map(list -> FieldKeys.addTo(layout, list)).orElse(layout);
    }

    /** Reads all but the fields, whose size stands in for a missing {@code measurement-bytes}. */
    private static PayloadLayout framing(String name, YamlMapping keys) {
        Optional<Integer> fieldBytes = keys.get("fields").map(FieldKeys::bytes);
        PayloadLayout base = keys.get("preset")
                .map(preset -> preset(preset, fieldBytes))
                .orElseGet(() -> new PayloadLayout(
                        name,
                        null,
                        null,
                        0,
                        0,
                        0,
                        0,
                        fieldBytes.orElseGet(
                                () -> keys.require("measurement-bytes").integer(1, MAX_BYTES)),
                        1,
                        false,
                        null,
                        List.of(),
                        false,
                        null));
        if (base.datalog() != null) {
            keys.allow("preset", "fields");
            return base;
        }
        if (base.kit()) {
            return kit(name, keys, fieldBytes);
        }
        int sequenceBytes =
                keys.get("sequence-bytes").map(value -> value.integer(0, 4)).orElse(base.sequenceBytes());
        Integer frameCode =
                keys.get("frame-code").map(value -> value.integer(0, 255)).orElse(base.frameCode());
        int trailerFlag =
                keys.get("trailer-flag").map(value -> value.integer(0, 255)).orElse(base.trailerFlag());
        if (frameCode != null && sequenceBytes > 0) {
            throw keys.error("cannot have both a frame-code and sequence-bytes, as each is the payload's first byte");
        }
        int leastHeader = Math.max(sequenceBytes, trailerFlag != 0 ? 2 : frameCode != null ? 1 : 0);
        return new PayloadLayout(
                name,
                keys.get("port").map(value -> value.integer(1, 255)).orElse(base.port()),
                frameCode,
                keys.get("header-bytes")
                        .map(value -> value.integer(leastHeader, MAX_BYTES))
                        .orElse(Math.max(leastHeader, base.headerBytes())),
                sequenceBytes,
                keys.get("trailer-bytes")
                        .map(value -> value.integer(0, MAX_BYTES))
                        .orElse(base.trailerBytes()),
                trailerFlag,
                keys.get("measurement-bytes")
                        .map(value -> value.integer(1, MAX_BYTES))
                        .orElse(base.measurementBytes()),
                keys.get("new-per-frame")
                        .map(value -> value.integer(1, MAX_BYTES))
                        .orElse(base.newPerFrame()),
                keys.get("zero-filled").map(YamlValue::flag).orElse(base.zeroFilled()),
                keys.get("downlink")
                        .map(value -> downlink(value.section(), base.downlink()))
                        .orElse(base.downlink()),
                base.fields(),
                false,
                null);
    }

    /** The kit's format is fixed, but for the size of a measurement and the ports. */
    private static PayloadLayout kit(String name, YamlMapping keys, Optional<Integer> fieldBytes) {
        keys.allow("preset", "port", "measurement-bytes", "downlink", "fields");
        int bytes = keys.get("measurement-bytes").isEmpty() && fieldBytes.isPresent()
                ? fieldBytes.get()
                : keys.require("measurement-bytes").integer(1, MAX_BYTES);
        int dataPort = keys.get("port").map(value -> value.integer(1, 223)).orElse(KitFormat.DATA_PORT);
        int controlPort = keys.section("downlink")
                .allow("port")
                .get("port")
                .map(value -> value.integer(1, 223))
                .orElse(KitFormat.CONTROL_PORT);
        if (dataPort == controlPort) {
            throw keys.error(
                    "cannot have one port for the kit's data frames and its downlinks, as repair frames use the latter");
        }
        return PayloadLayout.ofKit(name, bytes, dataPort, controlPort);
    }

    private static PayloadLayout preset(YamlValue name, Optional<Integer> fieldBytes) {
        PayloadLayout preset = PayloadLayout.preset(name.text().toLowerCase(Locale.ROOT), fieldBytes.orElse(1), 1);
        if (preset == null || (preset.opaque() && fieldBytes.isEmpty())) {
            throw name.mustBe("one of "
                    + PayloadLayout.PRESETS.stream()
                            .filter(known -> !known.equals(PayloadLayout.OPAQUE.name()))
                            .collect(Collectors.joining(", ")));
        }
        return preset;
    }

    private static PayloadLayout.SetRedundancy downlink(YamlMapping keys, PayloadLayout.@Nullable SetRedundancy base) {
        keys.allow("port", "bytes");
        int port = base != null && keys.get("port").isEmpty()
                ? base.port()
                : keys.require("port").integer(1, 223);
        if (base != null && keys.get("bytes").isEmpty()) {
            return new PayloadLayout.SetRedundancy(port, base.prefixHex(), base.suffixHex());
        }
        Matcher command =
                COMMAND.matcher(keys.require("bytes").text().replace(" ", "").toLowerCase(Locale.ROOT));
        if (!command.matches()) {
            throw keys.require("bytes").mustBe("bytes in hex with RR in the place of r, such as 41 17 RR");
        }
        return new PayloadLayout.SetRedundancy(port, command.group(1), command.group(2));
    }
}
