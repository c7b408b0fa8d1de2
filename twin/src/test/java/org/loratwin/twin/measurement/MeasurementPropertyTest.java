package org.loratwin.twin.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.loratwin.twin.DeviceOutput;
import org.loratwin.twin.Uplinks;
import org.loratwin.twin.control.FrameSettings;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.TrackedDevice;
import org.loratwin.twin.frame.Uplink;

/** A sender that knows what it measured, behind a network that loses, repeats and delays its frames. */
class MeasurementPropertyTest {
    private static final int BYTES = 4;
    private static final int PERIOD_SECONDS = 600;

    /** Each reading's value is its index among all that the sender ever took. */
    private record Sent(int session, Uplink uplink, List<Integer> readings, int fresh) {}

    private static List<Sent> send(Random random, PayloadLayout layout, List<Long> takenMs) {
        List<Sent> frames = new ArrayList<>();
        double seconds = 0;
        for (int session = 0, sessions = 1 + random.nextInt(3); session < sessions; session++) {
            int firstReading = takenMs.size();
            int r = random.nextInt(6);
            int counter = 0;
            for (int periods = 40 + random.nextInt(100); periods > 0; periods--) {
                seconds += PERIOD_SECONDS;
                r = random.nextInt(25) == 0 ? random.nextInt(10) : r;
                for (int age = layout.newPerFrame() - 1; age >= 0; age--) {
                    takenMs.add(Uplinks.timeMs(seconds - (double) age * PERIOD_SECONDS / layout.newPerFrame()));
                }
                List<Integer> readings = IntStream.iterate(takenMs.size() - 1, i -> i >= firstReading, i -> i - 1)
                        .limit(layout.newPerFrame() + r)
                        .boxed()
                        .toList();
                ByteBuffer payload = ByteBuffer.allocate(layout.headerBytes() + BYTES * readings.size());
                if (layout.sequenceBytes() > 0) {
                    payload.putShort((short) (readings.get(0) - firstReading));
                }
                readings.forEach(payload::putInt);
                frames.add(new Sent(
                        session,
                        Uplinks.of(Uplinks.DEVICE, counter++, seconds, payload.array()),
                        readings,
                        layout.newPerFrame()));
                if (random.nextInt(15) == 0) {
                    frames.add(new Sent(
                            session, Uplinks.of(Uplinks.DEVICE, counter++, seconds + 5, new byte[0]), List.of(), 0));
                }
            }
        }
        return frames;
    }

    /** Only a sequence number can tell a lost MAC-only frame from a lost measurement, so only then may one be lost. */
    private static List<Sent> deliver(Random random, List<Sent> sent, boolean sequenced) {
        double loss = 0.5 * random.nextDouble();
        List<Sent> arrived = new ArrayList<>();
        for (Sent frame : sent) {
            boolean spared = frame.readings().isEmpty() && !sequenced;
            if (!spared && random.nextDouble() < loss) {
                continue;
            }
            int last = arrived.size() - 1;
            boolean overtakes = random.nextInt(10) == 0
                    && last > 0
                    && arrived.get(last - 1).session() == frame.session()
                    && (sequenced || !arrived.get(last).readings().isEmpty());
            arrived.add(overtakes ? last : last + 1, frame);
            if (random.nextInt(10) == 0) {
                arrived.add(frame);
            }
        }
        return arrived;
    }

    @Property(seed = "4", tries = 400)
    void handsOnEachMeasurementThatArrivedExactlyOnce(
            @ForAll long seed, @ForAll boolean sequenced, @ForAll @IntRange(min = 1, max = 3) int newPerFrame) {
        Random random = new Random(seed);
        PayloadLayout layout = PayloadLayout.preset(sequenced ? "sequenced" : "plain", BYTES, newPerFrame);
        Policy policy = Policy.forTarget(0.01).withFrameSettings(FrameSettings.LORAWAN.withLayout(layout));
        List<Long> takenMs = new ArrayList<>();
        List<Sent> arrived = deliver(random, send(random, layout, takenMs), sequenced);

        DeviceOutput findings = new DeviceOutput();
        TrackedDevice device = new TrackedDevice(TrackedDevice.State.of(Uplinks.DEVICE));
        Map<Integer, Boolean> firstCameAsRepeat = new HashMap<>();
        Set<Integer> datable = new HashSet<>();
        int inSession = 0;
        for (Sent frame : arrived) {
            device = new TrackedDevice(device.state());
            device.accept(frame.uplink(), false, policy, findings);
            for (int age = 0; age < frame.readings().size(); age++) {
                // Older ones are dated by the period, which takes some frames to learn.
                if (firstCameAsRepeat.putIfAbsent(frame.readings().get(age), age >= frame.fresh()) == null
                        && (age == 0 || inSession > 8)) {
                    datable.add(frame.readings().get(age));
                }
            }
            inSession++;
        }

        assertThat(findings.measurements).extracting(Measurement::number).doesNotHaveDuplicates();
        assertThat(findings.measurements)
                .extracting(measurement -> ByteBuffer.wrap(measurement.value()).getInt())
                .containsExactlyInAnyOrderElementsOf(firstCameAsRepeat.keySet());
        for (Measurement measurement : findings.measurements) {
            int reading = ByteBuffer.wrap(measurement.value()).getInt();
            assertThat(measurement.recovered()).isEqualTo(firstCameAsRepeat.get(reading));
            if (datable.contains(reading)) {
                assertThat(measurement.timeMs()).isCloseTo(takenMs.get(reading), within(1000L));
            }
        }
        assertThat(device.status().measurements().received()).isEqualTo(firstCameAsRepeat.size());
        assertThat(findings.misfits).isEmpty();
    }
}
