package org.loratwin.benchmarks.reading;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.EventDecoder;
import org.loratwin.connectors.event.JacksonTokens;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Region;

/**
 * Times {@link EventDecoder}, which walks JSON with its own cursor, beside {@link JacksonTokens} and {@link JacksonDecoder}
 * on the same ChirpStack v4 events in memory. They take turns on one thread, and must give the same uplinks.
 *
 * <p>Arguments: the number of events (10000), and of rounds (90), of which the first third warm the compiler up.
 */
public final class DecoderSpeed {
    private static final List<String> NAMES =
            List.of("JsonCursor", "Jackson in its place", "Jackson for one server, no faults");

    private interface Decoder {
        void decode(byte[] events, Consumer<Uplink> uplinks) throws IOException;
    }

    private DecoderSpeed() {}

    public static void main(String[] args) throws IOException {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 10_000;
        int rounds = args.length > 1 ? Integer.parseInt(args[1]) : 90;
        Path file = Files.createTempFile("loratwin-events", ".ndjson");
        EventWriter.write(file, count, false);
        byte[] events = Files.readAllBytes(file);
        Files.delete(file);
        EventDecoder cursor = new EventDecoder(Region.EU868, Long.MAX_VALUE);
        List<Decoder> decoders = List.of(
                (bytes, uplinks) ->
                        cursor.json(bytes, 0, bytes.length, null, event -> uplinks.accept(((Event.Up) event).uplink())),
                (bytes, uplinks) -> JacksonTokens.decode(bytes, Region.EU868, uplinks),
                JacksonDecoder::decode);
        for (Decoder decoder : decoders) {
            if (!contents(decoder, events).equals(contents(decoders.get(0), events))) {
                throw new IllegalStateException("the decoders give different uplinks");
            }
        }
        double[][] rates = new double[decoders.size()][rounds];
        Uplink[] latest = new Uplink[1];
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < decoders.size(); i++) {
                long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                decoders.get(i).decode(events, uplink -> latest[0] = uplink);
                rates[i][round] = count
                        * 1e9
                        / (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs);
            }
        }
        for (int i = 0; i < decoders.size(); i++) {
            double[] own = rates[i];
            // Each round is held against the cursor's in the same second, since the machine's speed drifts.
            double lead = warmMedian(IntStream.range(0, rounds)
                    .mapToDouble(round -> rates[0][round] / own[round])
                    .toArray());
            System.out.printf(
                    Locale.ROOT,
                    "%-32s %,9.0f events/s    the cursor is %.2f times as fast%n",
                    NAMES.get(i),
                    warmMedian(own),
                    lead);
        }
    }

    private static List<String> contents(Decoder decoder, byte[] events) throws IOException {
        List<String> contents = new ArrayList<>();
        decoder.decode(
                events,
                uplink -> contents.add(uplink.toString().replaceFirst("\\[B@\\w+", Arrays.toString(uplink.payload()))));
        return contents;
    }

    private static double warmMedian(double[] rates) {
        double[] warm = Arrays.stream(rates).skip(rates.length / 3).sorted().toArray();
        return warm[warm.length / 2];
    }
}
