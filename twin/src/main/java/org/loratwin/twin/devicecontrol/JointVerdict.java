package org.loratwin.twin.devicecontrol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.allocation.FramePlan;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.ChannelEstimate;
import org.loratwin.twin.predict.DeviceLoss;
import org.loratwin.twin.predict.DevicePrediction;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Prediction;

/**
 * What the twin finds when all devices of a cell take the r that each needs. A device sees only its own losses, and not
 * what its longer frames take from the others.
 *
 * @param collisionsDominate whether most lost frames collided. No device then goes below its cell's r: such losses move
 *     from device to device as their clocks drift, faster than a device's own history can follow.
 * @param mostRedundancy the r beyond which longer frames lose more, in all, than they recover; null if there is none
 */
public record JointVerdict(
        boolean collisionsDominate, @Nullable Integer mostRedundancy) {

    public static final JointVerdict UNBOUNDED = new JointVerdict(false, null);

    /** Where collisions take a smaller share of the lost frames, no allocation is simulated. */
    private static final double LEAST_COLLISION_SHARE = 0.25;

    /** Each ceiling that is tried costs a simulation. */
    private static final int MAX_CEILINGS = 4;

    /** Returns the verdict for a cell. The check is made only if it is needed, as it calibrates the twin again. */
    public static JointVerdict of(CellSnapshot cell, Prediction prediction, Supplier<JointCheck> check) {
        ChannelEstimate channel = prediction.channel();
        double collided = Objects.requireNonNullElse(channel.collisionLoss(), 0.0);
        double lost = collided
                + Objects.requireNonNullElse(channel.fadingLoss(), 0.0)
                + Objects.requireNonNullElse(channel.unexplainedLoss(), 0.0);
        if (collided <= cell.target() || collided < LEAST_COLLISION_SHARE * lost) {
            return UNBOUNDED;
        }
        boolean dominate = 2 * collided > lost;
        FramePlan plan = cell.plan();
        int cellR = prediction.allocate(plan, cell.target()).rTilde();
        Map<String, Integer> wishes = new HashMap<>();
        for (DevicePrediction device : prediction.devices()) {
            int needed = Objects.requireNonNullElse(device.neededRedundancy(), plan.rMax());
            wishes.put(device.id(), longestAtNoCost(plan, Math.max(needed, dominate ? cellR : 0)));
        }
        List<Integer> ceilings = ceilings(plan, cellR, wishes);
        if (ceilings.size() < 2) {
            return new JointVerdict(dominate, null);
        }
        int best = leastLossy(ceilings, wishes, check.get());
        return new JointVerdict(dominate, best == ceilings.get(ceilings.size() - 1) ? null : best);
    }

    /** Returns values of r from the cell's to the highest wish, evenly picked from those where the airtime steps up. */
    private static List<Integer> ceilings(FramePlan plan, int cellR, Map<String, Integer> wishes) {
        int highest = wishes.values().stream().mapToInt(Integer::intValue).max().orElse(0);
        int[] steps = IntStream.rangeClosed(cellR, highest)
                .map(r -> longestAtNoCost(plan, r))
                .distinct()
                .toArray();
        int count = Math.min(steps.length, MAX_CEILINGS);
        return IntStream.range(0, count)
                .mapToObj(i -> steps[i * (steps.length - 1) / Math.max(1, count - 1)])
                .toList();
    }

    private static int leastLossy(List<Integer> ceilings, Map<String, Integer> wishes, JointCheck check) {
        int best = 0;
        double leastLoss = Double.POSITIVE_INFINITY;
        for (int ceiling : ceilings) {
            Map<String, Integer> allocation = new HashMap<>(wishes);
            allocation.replaceAll((id, wish) -> Math.min(wish, ceiling));
            double loss = check.losses(allocation).stream()
                    .mapToDouble(DeviceLoss::mlr)
                    .sum();
            if (loss <= leastLoss) {
                best = ceiling;
                leastLoss = loss;
            }
        }
        return best;
    }

    private static int longestAtNoCost(FramePlan plan, int wish) {
        int r = Math.min(wish, plan.rMax());
        while (r > 0 && plan.feasible(r + 1) && plan.airtimeMs(r + 1) == plan.airtimeMs(r)) {
            r++;
        }
        return r;
    }

    /** Returns the bounds for the devices of a cell that has decided on that r. */
    public RedundancyBounds bounds(int cellRedundancy) {
        int least = collisionsDominate ? cellRedundancy : 0;
        return new RedundancyBounds(
                least, mostRedundancy == null ? Integer.MAX_VALUE : Math.max(least, mostRedundancy));
    }
}
