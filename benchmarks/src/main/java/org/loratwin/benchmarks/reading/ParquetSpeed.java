package org.loratwin.benchmarks.reading;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.loratwin.twin.frame.Uplink;

/**
 * Times {@code replay --json} from start to exit, in a heap of 1 GiB, on a Parquet file as a data frame writes it:
 * Snappy, dictionaries, a time in microseconds and the counter as a double. The same rows as CSV are the baseline.
 *
 * <p>Argument: the number of rows (2000000).
 */
public final class ParquetSpeed {
    private static final MessageType SCHEMA = MessageTypeParser.parseMessageType("""
            message uplinks {
              optional int64 time (TIMESTAMP(MICROS,true)); optional binary device (STRING); optional double fCnt;
              optional binary gateway (STRING); optional int64 sf; optional int64 rssi; optional double snr; optional int64 frequency;
            }""");
    private static final String GATEWAY = "5e1f00ffff000001";

    private ParquetSpeed() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int rows = args.length > 0 ? Integer.parseInt(args[0]) : 2_000_000;
        Path parquet = Files.createTempFile("loratwin-rows", ".parquet");
        Path csv = Files.createTempFile("loratwin-rows", ".csv");
        try {
            write(EventWriter.uplinks(rows), parquet, csv);
            for (Path file : List.of(parquet, csv)) {
                double seconds = ReplaySpeed.replaySeconds(rows, file);
                System.out.printf(
                        Locale.ROOT,
                        "%-7s %,4d MB %6.2f s %,9.0f rows/s%n",
                        file.equals(csv) ? "CSV" : "Parquet",
                        Files.size(file) / 1_000_000,
                        seconds,
                        rows / seconds);
            }
        } finally {
            Files.delete(parquet);
            Files.delete(csv);
        }
    }

    private static void write(List<Uplink> uplinks, Path parquet, Path csv) throws IOException {
        try (Writer text = Files.newBufferedWriter(csv);
                ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(parquet))
                        .withConf(new PlainParquetConfiguration())
                        .withType(SCHEMA)
                        .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                        .withCompressionCodec(CompressionCodecName.SNAPPY)
                        .build()) {
            text.write("time,device,fCnt,gateway,sf,rssi,snr,frequency\n");
            for (Uplink uplink : uplinks) {
                long sf = requireNonNull(uplink.reception().modulation()).spreadingFactor();
                long rssi = Math.round(requireNonNull(uplink.reception().rssiDbm()));
                double snr = requireNonNull(uplink.reception().snrDb());
                long frequency = requireNonNull(uplink.reception().frequencyHz());
                writer.write(new SimpleGroup(SCHEMA)
                        .append("time", 1000 * uplink.timeMs())
                        .append("device", uplink.device().id())
                        .append("fCnt", (double) uplink.counter())
                        .append("gateway", GATEWAY)
                        .append("sf", sf)
                        .append("rssi", rssi)
                        .append("snr", snr)
                        .append("frequency", frequency));
                text.write(Instant.ofEpochMilli(uplink.timeMs()) + ","
                        + uplink.device().id() + "," + uplink.counter() + "," + GATEWAY + "," + sf + "," + rssi + ","
                        + snr + "," + frequency + "\n");
            }
        }
    }
}
