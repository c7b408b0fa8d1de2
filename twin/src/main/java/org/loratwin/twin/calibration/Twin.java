package org.loratwin.twin.calibration;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.fit.PowerFit;
import org.loratwin.twin.model.Receiver;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Predictor;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.CellTraffic;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;

/** Calibrates the simulator to a cell, and predicts with it. Threads may share one. */
public final class Twin implements Predictor {
    private final boolean recentOnly;
    private final LiveTraffic live = new LiveTraffic();

    private record Calibrated(CellSnapshot snapshot, long seed, Calibration twin) {}

    private Twin(boolean recentOnly) {
        this.recentOnly = recentOnly;
    }

    /** Returns the twin for a running network: where the loss has changed, it predicts from the time since. */
    public static Twin recentOnly() {
        return new Twin(true);
    }

    /** Returns the twin for a recording: it predicts from all the history that stems from a like population. */
    public static Twin forRecordings() {
        return new Twin(false);
    }

    @Override
    public Prediction predict(CellSnapshot snapshot, long seed) {
        return calibrate(snapshot, seed).prediction();
    }

    @Override
    public JointCheck jointCheck(CellSnapshot snapshot, long seed) {
        return calibrate(snapshot, seed);
    }

    @Override
    public Predictor forLiveSite(String siteId) {
        return new Predictor() {
            private volatile @Nullable Calibrated last;

            @Override
            public Prediction predict(CellSnapshot snapshot, long seed) {
                return jointCheck(snapshot, seed).prediction();
            }

            @Override
            @SuppressWarnings("ReferenceEquality") // Comparing two snapshots would take a pass over all their frames.
            public Calibration jointCheck(CellSnapshot snapshot, long seed) {
                // A request's joint check follows its prediction, and needs the same calibration.
                Calibrated known = last;
                if (known != null && known.snapshot == snapshot && known.seed == seed) {
                    return known.twin;
                }
                Calibration twin = calibrate(evidence(snapshot), live.besides(siteId), seed);
                if (snapshot.modulationKnown()) {
                    live.put(siteId, twin.traffic());
                }
                last = new Calibrated(snapshot, seed, twin);
                return twin;
            }
        };
    }

    /** Learns a cell on its own. */
    public Calibration calibrate(CellSnapshot snapshot, long seed) {
        return calibrate(evidence(snapshot), List.of(), seed);
    }

    /** Learns a cell among others. Those whose frames can collide with its own go on as they are today. */
    public Calibration calibrate(CellSnapshot snapshot, List<CellSnapshot> others, long seed) {
        CellEvidence own = evidence(snapshot);
        CellTraffic outline = outline(own);
        return calibrate(
                own,
                others.stream()
                        .map(this::evidence)
                        .filter(other -> outline(other).collidesWith(outline))
                        .map(other -> traffic(other, seed).fixed())
                        .toList(),
                seed);
    }

    CellEvidence evidence(CellSnapshot snapshot) {
        return CellEvidence.of(snapshot, recentOnly);
    }

    Calibration calibrate(CellEvidence cell, List<CellTraffic> others, long seed) {
        List<CoChannelCell> coChannelCells =
                others.isEmpty() || !cell.snapshot().modulationKnown()
                        ? List.of()
                        : others.stream()
                                .filter(outline(cell)::collidesWith)
                                .map(other -> new CoChannelCell(other, DeploymentChange.NONE))
                                .toList();
        GatewayRemoval removal = new GatewayRemoval(cell, snapshot -> calibrate(evidence(snapshot), others, seed));
        return cell.enough()
                ? new CellTwin(cell, coChannelCells, removal, recentOnly, seed)
                : new PaperEstimate(cell, coChannelCells, removal);
    }

    /** Returns a cell's traffic with its links not yet fitted, which is enough to tell whom it can collide with. */
    static CellTraffic outline(CellEvidence cell) {
        return cell.withLikeLinks(
                        Receiver.typical(cell.snapshot().plan().modulation()).sensitivityDbm()
                                + PowerFit.ASSUMED_MARGIN_DB)
                .traffic();
    }

    /** Returns a cell's traffic with its links fitted as if it were alone. */
    static CellTraffic traffic(CellEvidence cell, long seed) {
        return cell.fitLinks(Long.MIN_VALUE, List.of(), seed).simulatedCell().traffic();
    }
}
