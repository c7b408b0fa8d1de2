package org.loratwin.twin.cause;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loratwin.twin.NumberText;

/** The losses that have no time of their own: collisions, bad links, and payloads that are too long. */
final class RadioFaults {
    /** Every network has some collisions and fading. Below this share of the frames they are not worth a change. */
    private static final double NOTABLE_SHARE = 0.03;

    /** ADR leaves the farthest sensors of a sound network with a few per cent of scattered loss. */
    private static final double NOTABLE_SCATTERED_SHARE = 0.05;

    private static final double LEAST_BLOCKED_SHARE = 0.01;

    /** A device that collides this often has an unlucky place in time, however empty the air is. */
    private static final double OWN_COLLISION_SHARE = 0.1;

    private static final int MIN_FRAMES = 30;

    /** With 10,000 devices, a sound link passes this by chance less than once. */
    private static final double LINK_SIGMAS = 4;

    /** ADR aims at a margin of 10 dB. At half of that, fading takes about one frame in ten. */
    private static final double WEAK_MARGIN_DB = 6;

    /** A link is blocked at times if its gaps are this much longer than independent losses would make them. */
    private static final double BURSTY_GAPS = 1.3;

    private RadioFaults() {}

    /** Returns the spreading factors on which the twin finds many collisions. It takes the others' few as well. */
    static Stream<Cause> collisions(List<RemainingLoss> devices) {
        Map<Integer, List<RemainingLoss>> bySpreadingFactor = devices.stream()
                .filter(device -> device.observed().collisionLoss() > 0)
                .collect(Collectors.groupingBy(
                        device -> device.observed().spreadingFactor(), TreeMap::new, Collectors.toList()));
        List<Cause> causes = new ArrayList<>();
        bySpreadingFactor.forEach((spreadingFactor, members) -> {
            Map<String, Double> sentBySite = members.stream()
                    .collect(Collectors.groupingBy(
                            device -> device.device().siteId(), Collectors.summingDouble(RemainingLoss::sent)));
            Map<String, Double> collidedBySite = members.stream()
                    .collect(Collectors.groupingBy(
                            device -> device.device().siteId(), Collectors.summingDouble(RadioFaults::collided)));
            List<Cause.Hit> hits = new ArrayList<>();
            double sent = 0;
            for (RemainingLoss device : members) {
                String site = device.device().siteId();
                boolean notable = collided(device) >= OWN_COLLISION_SHARE * device.sent()
                        || collidedBySite.getOrDefault(site, 0.0) >= NOTABLE_SHARE * sentBySite.getOrDefault(site, 0.0);
                sent += notable ? device.sent() : 0;
                // The twin places a device in time only so well. Where it finds a third, the rest is taken to be
                // collisions too.
                double unfaded = device.lost() - device.observed().fadingLoss() * device.sent();
                boolean mostly = notable && 3 * collided(device) >= unfaded;
                double frames = device.takeAnyTime(Math.max(collided(device), mostly ? unfaded : 0));
                if (notable && frames > 0) {
                    hits.add(new Cause.Hit(device.device(), frames, 0));
                }
            }
            double frames = hits.stream().mapToDouble(Cause.Hit::frames).sum();
            if (frames >= MIN_FRAMES) {
                String finding = "On SF" + spreadingFactor + ", collisions take about " + wholePercent(frames / sent)
                        + " of the frames of " + CauseText.devices(hits.size()) + ".";
                causes.add(new Cause(CauseKind.COLLISIONS, "SF" + spreadingFactor, finding, hits, List.of(), false));
            }
        });
        return causes.stream();
    }

    private static double collided(RemainingLoss device) {
        return Math.min(device.lost(), device.observed().collisionLoss() * device.sent());
    }

    /** Returns the devices whose signal is weak, or that lose clearly more than a typical one. */
    static Stream<Cause> links(List<RemainingLoss> devices) {
        double[] rates =
                devices.stream().mapToDouble(RemainingLoss::rate).sorted().toArray();
        double typical = rates.length < 2 ? 0 : rates[(rates.length - 1) / 2];
        List<Cause> causes = new ArrayList<>();
        for (RemainingLoss device : devices) {
            double rate = device.rate();
            // The square root of a count has a standard deviation of a half, whatever its size.
            double root = Math.max(0, 1 - LINK_SIGMAS / 2 / Math.sqrt(device.lost() / device.burstFactor()));
            double atLeast = rate * root * root;
            CauseKind kind = kind(device);
            boolean fading =
                    kind == CauseKind.WEAK_LINK && 2 * device.observed().fadingLoss() >= rate;
            // Bursts are a fault in themselves, so it is enough that such a link is clearly worse than the others.
            double floor = kind == CauseKind.BLOCKED_LINK ? LEAST_BLOCKED_SHARE : NOTABLE_SCATTERED_SHARE;
            if (rate >= NOTABLE_SHARE && atLeast >= Math.max(floor, fading ? 0 : 2 * typical)) {
                String finding = finding(kind, device, rate);
                double frames = device.takeAnyTime((rate - (fading ? 0 : typical)) * device.sent());
                causes.add(ofDevice(kind, device, finding, frames));
            }
        }
        return causes.stream();
    }

    /** Returns the fading that stands out in no one link, but that the twin finds to be notable in all together. */
    static Stream<Cause> widespreadFading(List<RemainingLoss> devices) {
        double sent = devices.stream().mapToDouble(RemainingLoss::sent).sum();
        double frames = devices.stream().mapToDouble(RadioFaults::faded).sum();
        if (frames < Math.max(MIN_FRAMES, NOTABLE_SHARE * sent)) {
            return Stream.of();
        }
        List<Cause.Hit> hits = devices.stream()
                .filter(device -> faded(device) > 0)
                .map(device -> new Cause.Hit(device.device(), device.takeAnyTime(faded(device)), 0))
                .toList();
        String count = CauseText.devices(hits.size());
        String finding = "Fading of a weak signal takes about " + wholePercent(frames / sent) + " of all frames, over "
                + count + ".";
        return Stream.of(new Cause(CauseKind.WIDESPREAD_FADING, count, finding, hits, List.of(), false));
    }

    private static double faded(RemainingLoss device) {
        return Math.min(device.lost(), device.observed().fadingLoss() * device.allSent());
    }

    private static CauseKind kind(RemainingLoss device) {
        double frames = (double) device.history().recentGapFrames();
        double loss = frames / Math.max(1, frames + (double) device.history().recentFrames());
        double burstiness = device.meanGapFrames() * (1 - loss);
        // A weak signal that fades over hours loses frames in bursts too, so the margin is asked first.
        if (2 * device.observed().fadingLoss() >= device.rate()
                || device.history().marginDb() < WEAK_MARGIN_DB) {
            return CauseKind.WEAK_LINK;
        }
        return burstiness >= BURSTY_GAPS ? CauseKind.BLOCKED_LINK : CauseKind.LOSSY_LINK;
    }

    private static String finding(CauseKind kind, RemainingLoss device, double rate) {
        String loses = device.device().name() + " loses " + wholePercent(rate) + " of its frames";
        float marginDb = device.history().marginDb();
        String margin = Float.isNaN(marginDb)
                ? ""
                : String.format(Locale.ROOT, "; the others arrive %.0f dB above the limit of reception", marginDb);
        return switch (kind) {
            case WEAK_LINK -> loses + " to a weak signal" + margin + ".";
            case BLOCKED_LINK ->
                String.format(Locale.ROOT, "%s in bursts of %.1f on average%s.", loses, device.meanGapFrames(), margin);
            default -> loses + ", one here and one there" + margin + ".";
        };
    }

    /** Returns the devices that sent empty frames in place of their payload. Those arrive, but their data does not. */
    static Stream<Cause> payloads(List<RemainingLoss> devices) {
        return devices.stream()
                .filter(device -> device.history().emptiedFrames() > 0)
                .map(device -> {
                    long frames = device.history().emptiedFrames();
                    String finding = device.device().name() + " sent " + NumberText.count(frames, "empty frame")
                            + ", since its payload is too long for its data rate.";
                    return ofDevice(CauseKind.PAYLOAD, device, finding, (double) frames);
                });
    }

    private static Cause ofDevice(CauseKind kind, RemainingLoss device, String finding, double frames) {
        return new Cause(
                kind,
                device.device().id(),
                finding,
                List.of(new Cause.Hit(device.device(), frames, 0)),
                List.of(),
                false);
    }

    private static String wholePercent(double share) {
        return Math.round(100 * share) + " %";
    }
}
