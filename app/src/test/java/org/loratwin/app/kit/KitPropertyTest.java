package org.loratwin.app.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.loratwin.twin.kit.KitServer.PERIOD_MS;
import static org.loratwin.twin.kit.KitServer.START_MS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.kit.KitFormat;
import org.loratwin.twin.kit.KitServer;
import org.loratwin.twin.measurement.Measurement;
import org.loratwin.twin.measurement.Via;
import org.loratwin.twin.works.Firmware.Message;

/** Sends the C library's frames through loss, delay, doubling and reboots, into the server's decoder. */
class KitPropertyTest {
    /** In these a blank log happens to start near the numbers of the one before. They were found among 2,500. */
    private static final int[] UNLUCKY_SEEDS = {161, 205, 515, 547, 647, 1765, 1783, 2238, 2256};

    private static final int PERIODS = 1000;
    private static final int BYTES = 8;

    @Test
    void noValueIsWrongAndNoneComesTwice(@TempDir Path folder) throws Exception {
        Path program = HostSensor.build(folder);
        Set<Via> ways = EnumSet.noneOf(Via.class);
        for (int seed : IntStream.concat(IntStream.range(0, 25), IntStream.of(UNLUCKY_SEEDS))
                .toArray()) {
            Run run = new Run(seed);
            run.play(program);
            run.check();
            run.server.measurements.forEach(measurement -> ways.add(measurement.via()));
        }
        assertThat(ways).containsExactly(Via.values());
    }

    private static final class Run {
        private final int seed;
        private final Random random;
        private final KitServer server = new KitServer(BYTES);
        private final Map<Long, Long> takenMs = new HashMap<>();
        private final Set<Long> heardInTime = new HashSet<>();
        private final List<Uplink> delayed = new ArrayList<>();
        private final double loss;
        private long timeMs = START_MS;
        private long counter;
        private int session;
        private int framesToLose;

        Run(int seed) {
            this.seed = seed;
            random = new Random(seed * 0x9E3779B97F4A7C15L);
            loss = 0.5 * random.nextDouble();
        }

        void play(Path program) throws IOException {
            try (HostSensor sensor = new HostSensor(program, BYTES, Scheme.CODED, 2, 256, 1000 * seed)) {
                for (int period = 0; period < PERIODS; period++, timeMs += PERIOD_MS) {
                    if (random.nextInt(120) == 0) {
                        reboot(sensor);
                    }
                    long value = random.nextLong();
                    takenMs.put(value, timeMs);
                    int room = random.nextInt(20) == 0 ? BYTES + 3 + random.nextInt(30) : 51;
                    for (Message message : sensor.measure(
                            ByteBuffer.allocate(BYTES).putLong(value).array(), room)) {
                        if (carry(message, value)) {
                            answer(sensor);
                        }
                    }
                }
            }
        }

        /** A device may lose its log or not, and may join, reset its counter or keep it. */
        private void reboot(HostSensor sensor) {
            sensor.tell(random.nextInt(3) == 0 ? "erase" : "reboot");
            int way = random.nextInt(3);
            session += way == 0 ? 1 : 0;
            counter = way < 2 ? 0 : counter;
            framesToLose = random.nextInt(1 << random.nextInt(8));
        }

        /** Returns whether the frame was heard at once. */
        private boolean carry(Message message, long value) {
            Uplink uplink = KitServer.uplink(timeMs, counter++, "0" + session, message.port(), message.payload());
            framesToLose += random.nextInt(100) == 0 ? random.nextInt(100) : 0;
            if (framesToLose > 0 || random.nextDouble() < loss) {
                framesToLose = Math.max(0, framesToLose - 1);
                return false;
            }
            int fate = random.nextInt(20);
            if (fate < 2) {
                delayed.add(uplink);
            }
            if (fate == 0) {
                return false;
            }
            // A late frame from before its device lost the log may be a misfit, but no other.
            server.misfits.clear();
            server.accept(uplink);
            assertThat(server.misfits).as("seed %d", seed).isEmpty();
            if (message.port() == KitFormat.DATA_PORT) {
                heardInTime.add(value);
            }
            if (!delayed.isEmpty() && random.nextInt(4) == 0) {
                server.accept(delayed.remove(random.nextInt(delayed.size())));
            }
            return true;
        }

        private void answer(HostSensor sensor) {
            int choice = random.nextInt(40);
            if (choice == 0) {
                Scheme scheme = random.nextInt(3) == 0 ? Scheme.REPEAT : Scheme.CODED;
                sensor.downlink(KitFormat.CONTROL_PORT, KitFormat.setScheme(scheme, random.nextInt(5)));
            } else if (choice == 1 && !server.kit().missing().isEmpty()) {
                sensor.downlink(
                        KitFormat.CONTROL_PORT,
                        server.kit()
                                .request(server.kit().missing(), random.nextInt(2), 51)
                                .bytes(51));
            }
        }

        void check() {
            Set<Long> values = new HashSet<>();
            Set<Long> numbers = new HashSet<>();
            for (Measurement measurement : server.measurements) {
                long value = ByteBuffer.wrap(measurement.value()).getLong();
                assertThat(measurement.timeMs())
                        .as("seed %d: %s", seed, measurement)
                        .isEqualTo(takenMs.get(value));
                assertThat(values.add(value) && numbers.add(measurement.number()))
                        .as("seed %d: %s is new", seed, measurement)
                        .isTrue();
            }
            heardInTime.removeAll(values);
            assertThat(heardInTime).as("seed %d: heard and not handed on", seed).isEmpty();
        }
    }
}
