package org.loratwin.benchmarks.cause;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.cause.Cause;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.replay.Replay;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.works.Fault;
import org.loratwin.twin.works.FrameFate;
import org.loratwin.twin.works.Works;
import org.loratwin.twin.works.WorksDesign;
import org.loratwin.twin.works.WorksDesign.Effect;
import org.loratwin.twin.works.WorksSensor;

/** Three days of the works with one fault. It has fading, collisions and ADR, and no blocked link unless that is the fault. */
enum PlantedFault {
    NONE(null, null),
    NONE_BUT_SENSORS_AT_THE_EDGE_OF_REACH(null, null),
    GATEWAY_DOWN_FOR_6_HOURS("gateway", FrameFate.GATEWAY_DOWN),
    GATEWAY_GONE_FOR_GOOD("gateway", FrameFate.GATEWAY_DOWN),
    SERVER_DOWN_FOR_30_MINUTES("outage", FrameFate.OUTAGE),
    ONE_APPLICATION_DOWN_FOR_2_HOURS("outage", null),
    CHANNEL_LOSES_30_PERCENT("channel", FrameFate.BAD_CHANNEL),
    CHANNEL_DEAD("channel", FrameFate.BAD_CHANNEL),
    EIGHT_SENSORS_CUT_OFF_12_TIMES("shared", null),
    ALL_LOSE_40_PERCENT_FOR_3_HOURS("shared", null),
    BLOCKED_LINKS("link", FrameFate.BLOCKED),
    THREE_SENSORS_LOSE_20_PERCENT("link", null),
    ONE_CROWDED_CHANNEL("collisions", FrameFate.COLLIDED);

    private static final long START_MS = 1_772_409_600_000L;
    private static final int HOURS = 72;
    private static final double HOUR_MS = 3_600_000;
    private static final int GATEWAY = 1;
    private static final int CHANNEL = 4;

    private final @Nullable String kind;
    private final @Nullable FrameFate fate;

    /**
     * What was said of one run.
     *
     * @param plantedFrames those that the fault really took
     * @param namedFrames those put down to causes of its kind
     * @param falseCauses those with a time or a channel that are of another kind
     */
    record Result(Diagnosis diagnosis, boolean namedFirst, long plantedFrames, double namedFrames, long falseCauses) {}

    PlantedFault(@Nullable String kind, @Nullable FrameFate fate) {
        this.kind = kind;
        this.fate = fate;
    }

    Result run(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Duration from = Duration.ofMinutes(random.nextInt(10 * 60, 60 * 60));
        Works works = new Works(design(from), START_MS, seed);
        BiPredicate<WorksSensor, Double> dropped = dropped(from.toMillis() / HOUR_MS, random);
        long[] planted = {0};
        works.observe(frame -> planted[0] += frame.fate() == fate ? 1 : 0);
        List<Uplink> uplinks = new ArrayList<>();
        for (Uplink uplink : works.advance(HOURS * 3600)) {
            if (dropped.test(works.sensor(uplink.device().id()), (uplink.timeMs() - START_MS) / HOUR_MS)) {
                planted[0]++;
            } else {
                uplinks.add(uplink);
            }
        }
        Monitor monitor = Monitor.count(uplinks.iterator(), Policy.forTarget(0.05), Monitor.Listener.NONE);
        Diagnosis diagnosis = Replay.of(monitor, 0, DeploymentChange.NONE, seed).diagnosis();
        List<Cause> causes = diagnosis.causes();
        return new Result(
                diagnosis,
                kind == null ? causes.isEmpty() : !causes.isEmpty() && names(causes.get(0)),
                planted[0],
                causes.stream().filter(this::names).mapToDouble(Cause::frames).sum(),
                causes.stream()
                        .filter(cause -> !names(cause)
                                && !List.of("link", "collisions")
                                        .contains(cause.kind().label()))
                        .count());
    }

    private boolean names(Cause cause) {
        String label = cause.kind().label();
        return label.equals(kind)
                && switch (label) {
                    case "gateway" -> cause.subject().equals(Works.gatewayId(GATEWAY));
                    case "channel" -> cause.subject().equals(Long.toString(Works.frequencyHz(CHANNEL)));
                    default -> true;
                };
    }

    private WorksDesign design(Duration from) {
        WorksDesign sound = WorksDesign.STANDARD.without(Effect.BLOCKING);
        return switch (this) {
            case NONE -> sound.without(Effect.WEAK_LINKS);
            case GATEWAY_DOWN_FOR_6_HOURS -> sound.with(Fault.gatewayDown(GATEWAY, from, Duration.ofHours(6)));
            case GATEWAY_GONE_FOR_GOOD -> sound.with(Fault.gatewayDown(GATEWAY, from, Duration.ofHours(HOURS)));
            case SERVER_DOWN_FOR_30_MINUTES -> sound.with(Fault.outage(from, Duration.ofMinutes(30)));
            case CHANNEL_LOSES_30_PERCENT -> sound.with(Fault.badChannel(CHANNEL, 0.3));
            case CHANNEL_DEAD -> sound.with(Fault.badChannel(CHANNEL, 1));
            case BLOCKED_LINKS -> WorksDesign.STANDARD;
            case ONE_CROWDED_CHANNEL ->
                sound.without(Effect.WEAK_LINKS)
                        .withSize(90, 1, 1)
                        .withChannels(1)
                        .withTraffic(List.of(60), 20);
            default -> sound;
        };
    }

    /** Returns which of a sensor's frames are taken away after they arrived, by the hour. */
    private BiPredicate<WorksSensor, Double> dropped(double fromHour, SplittableRandom random) {
        double[] starts = random.doubles(12, 1, HOURS - 1).toArray();
        return (sensor, hour) -> switch (this) {
            case ONE_APPLICATION_DOWN_FOR_2_HOURS ->
                sensor.number() % 2 == 0 && hour >= fromHour && hour < fromHour + 2;
            case EIGHT_SENSORS_CUT_OFF_12_TIMES ->
                sensor.number() < 8 && DoubleStream.of(starts).anyMatch(start -> hour >= start && hour < start + 0.5);
            case ALL_LOSE_40_PERCENT_FOR_3_HOURS ->
                hour >= fromHour && hour < fromHour + 3 && random.nextDouble() < 0.4;
            case THREE_SENSORS_LOSE_20_PERCENT -> sensor.number() < 3 && random.nextDouble() < 0.2;
            default -> false;
        };
    }
}
