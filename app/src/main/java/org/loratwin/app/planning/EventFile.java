package org.loratwin.app.planning;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.loratwin.app.cli.Json;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

/** A file of ChirpStack v4 uplink events, one JSON object a line, gzipped if its name ends in .gz. */
final class EventFile implements Consumer<Uplink>, AutoCloseable {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int DATA_RATES = 16;

    /** The version and variant bits of a random UUID. */
    private static final long UUID_VERSION = 0x4000;

    private static final long UUID_VARIANT = Long.MIN_VALUE;

    private final Path file;
    private final JsonGenerator json;
    private long events;

    EventFile(Path file) {
        this.file = file;
        try {
            OutputStream bytes = Files.newOutputStream(file);
            boolean gzip = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
            json = Json.MAPPER.createGenerator(
                    gzip ? new GZIPOutputStream(bytes, BUFFER_BYTES) : new BufferedOutputStream(bytes, BUFFER_BYTES));
            json.setRootValueSeparator(null);
        } catch (IOException e) {
            throw Flags.unwritable("--record", file, e);
        }
    }

    long events() {
        return events;
    }

    @Override
    public void accept(Uplink uplink) {
        try {
            write(uplink);
            json.writeRaw('\n');
            events++;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
    }

    private void write(Uplink uplink) throws IOException {
        Region region = requireNonNull(uplink.reception().region());
        Modulation modulation = requireNonNull(uplink.reception().modulation());
        long address = Long.parseLong(requireNonNull(uplink.devAddr()), 16);
        json.writeStartObject();
        json.writeStringField(
                "deduplicationId",
                new UUID(address << Integer.SIZE | UUID_VERSION, UUID_VARIANT | uplink.counter()).toString());
        json.writeStringField("time", TIME.format(Instant.ofEpochMilli(uplink.timeMs())));
        json.writeObjectFieldStart("deviceInfo");
        json.writeStringField("applicationId", uplink.device().siteId());
        json.writeStringField("applicationName", uplink.device().siteName());
        json.writeStringField("deviceName", uplink.device().name());
        json.writeStringField("devEui", uplink.device().id());
        json.writeEndObject();
        json.writeStringField("devAddr", uplink.devAddr());
        json.writeBooleanField("adr", false);
        for (int dataRate = 0; dataRate < DATA_RATES; dataRate++) {
            if (new Modulation(modulation.spreadingFactor(), modulation.bandwidthHz(), 1)
                    .equals(region.modulation(dataRate))) {
                json.writeNumberField("dr", dataRate);
            }
        }
        json.writeNumberField("fCnt", uplink.counter());
        json.writeNumberField("fPort", requireNonNull(uplink.port()));
        json.writeBooleanField("confirmed", false);
        json.writeStringField("data", Base64.getEncoder().encodeToString(uplink.payload()));
        writeRadio(uplink.reception(), modulation);
        json.writeStringField("regionConfigId", region.name().toLowerCase(Locale.ROOT));
        json.writeEndObject();
    }

    private void writeRadio(Reception reception, Modulation modulation) throws IOException {
        json.writeArrayFieldStart("rxInfo");
        for (GatewayReception heard : reception.heardBy()) {
            json.writeStartObject();
            json.writeStringField("gatewayId", heard.gatewayId());
            json.writeNumberField("rssi", Math.round(heard.rssiDbm()));
            json.writeNumberField("snr", heard.snrDb());
            json.writeStringField("crcStatus", "CRC_OK");
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeObjectFieldStart("txInfo");
        json.writeNumberField("frequency", requireNonNull(reception.frequencyHz()));
        json.writeObjectFieldStart("modulation");
        json.writeObjectFieldStart("lora");
        json.writeNumberField("bandwidth", modulation.bandwidthHz());
        json.writeNumberField("spreadingFactor", modulation.spreadingFactor());
        json.writeStringField("codeRate", "CR_4_" + (4 + modulation.codingRate()));
        json.writeEndObject();
        json.writeEndObject();
        json.writeEndObject();
    }

    @Override
    public void close() {
        try {
            json.close();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
    }
}
