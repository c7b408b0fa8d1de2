package org.loratwin.twin.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.loratwin.twin.calibration.SharedAir;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.Headline;
import org.loratwin.twin.cause.ObservedDevice;
import org.loratwin.twin.frame.FrameCounts;
import org.loratwin.twin.frame.Totals;
import org.loratwin.twin.kit.CodedLossCounts;
import org.loratwin.twin.measurement.MeasurementCounts;
import org.loratwin.twin.monitor.Monitor;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.predict.Outcome;
import org.loratwin.twin.site.CellStatus;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/**
 * A recording, counted and put to the twin.
 *
 * @param cells the busiest first
 * @param devices the worst first
 */
public record Replay(
        Totals totals,
        DeploymentChange change,
        List<CellReplay> cells,
        List<DeviceReplay> devices,
        Diagnosis diagnosis,
        CodedLossCounts codedLosses) {
    private static final double STRAY_SHARE = 0.02;

    private record Fitted(CellStatus status, CellSnapshot snapshot, Calibration twin) {}

    /** Calibrates a twin to every cell that the monitor has counted, and asks it about today and about a change. */
    public static Replay of(Monitor monitor, long rejected, DeploymentChange change, long seed) {
        List<Map.Entry<CellStatus, CellSnapshot>> counted = monitor.cells().parallelStream()
                .map(cell -> Map.entry(cell.status(), cell.snapshot(true)))
                .filter(cell -> !cell.getValue().devices().isEmpty())
                .sorted(Comparator.comparingLong(cell -> -cell.getKey().gaps().expected()))
                .toList();
        SharedAir air = new SharedAir(
                counted.stream()
                        .map(cell -> new SharedAir.Member(cell.getKey().cell().siteId(), cell.getValue()))
                        .toList(),
                seed);
        List<Fitted> fitted = IntStream.range(0, counted.size())
                .mapToObj(
                        i -> new Fitted(counted.get(i).getKey(), counted.get(i).getValue(), air.twin(i)))
                .toList();
        List<WhatIf> changed = change.equals(DeploymentChange.NONE) ? null : air.whatIf(shareOut(change, fitted));
        List<CellReplay> cells = IntStream.range(0, fitted.size())
                .parallel()
                .mapToObj(i -> CellReplay.of(
                        fitted.get(i).status,
                        fitted.get(i).snapshot,
                        air.twin(i),
                        changed == null ? null : changed.get(i)))
                .toList();
        List<DeviceReplay> devices = devices(monitor, fitted, cells);
        Diagnosis diagnosis = Diagnosis.of(
                devices.stream()
                        .map(row -> ObservedDevice.of(
                                row.status(),
                                row.spreadingFactor(),
                                row.allTime().channel()))
                        .toList(),
                0);
        return new Replay(monitor.totals(rejected), change, cells, devices, diagnosis, monitor.codedLosses());
    }

    /** A number of sensors is meant for the whole recording, so every cell grows or shrinks by the same factor. */
    private static List<DeploymentChange> shareOut(DeploymentChange change, List<Fitted> cells) {
        Integer wanted = change.sensors();
        double today = cells.stream()
                .mapToInt(cell -> cell.status.population().devices())
                .sum();
        return cells.stream()
                .map(cell -> wanted == null || cells.size() == 1
                        ? change
                        : change.withSensors((int) Math.max(
                                1,
                                Math.round(wanted
                                        * Math.max(1, cell.status.population().devices())
                                        / Math.max(1, today)))))
                .toList();
    }

    private static List<DeviceReplay> devices(Monitor monitor, List<Fitted> fitted, List<CellReplay> cells) {
        Map<String, List<DeviceReplay.Stay>> stays = new HashMap<>();
        for (int c = 0; c < cells.size(); c++) {
            CellSnapshot snapshot = fitted.get(c).snapshot;
            for (int d = 0; d < snapshot.devices().size(); d++) {
                DeviceSnapshot device = snapshot.devices().get(d);
                stays.computeIfAbsent(device.id(), id -> new ArrayList<>())
                        .add(new DeviceReplay.Stay(
                                cells.get(c).status().cell(),
                                snapshot.plan().format().newPerFrame(),
                                snapshot.plan().rMax(),
                                fitted.get(c).twin.steadySinceMs(),
                                device,
                                cells.get(c).devices().get(d)));
            }
        }
        return monitor.devices().parallelStream()
                .map(status -> DeviceReplay.of(
                        status,
                        stays.getOrDefault(status.device().id(), List.of()),
                        monitor.codedLosses().of(status.device().id())))
                .sorted(DeviceReplay.WORST_FIRST)
                .toList();
    }

    public boolean changed() {
        return !change.equals(DeploymentChange.NONE);
    }

    public long outageFrames() {
        return cells.stream().mapToLong(cell -> cell.status().outageFrames()).sum();
    }

    public Headline headline(double target) {
        MeasurementCounts counts = devices.stream()
                .map(row -> row.status().measurements())
                .reduce(MeasurementCounts.NONE, MeasurementCounts::plus);
        return Headline.of(
                totals,
                counts,
                target,
                diagnosis,
                devices.stream().filter(device -> !device.status().countable()).count());
    }

    /** Returns the share of all measurements lost at an outcome's r: what the recorded outages lose, and its MLR of the rest. */
    public double mlrWithOutages(Outcome outcome) {
        int fresh = cells.isEmpty() ? 1 : cells.get(0).status().plan().format().newPerFrame();
        int bridged = outcome.r() / fresh;
        double onceMore = (double) (outcome.r() % fresh) / fresh;
        double inOutages = ((1 - onceMore) * lostInOutages(bridged) + onceMore * lostInOutages(bridged + 1))
                / (double) Math.max(1, totals.expected());
        return inOutages + (1 - inOutages) * outcome.mlr();
    }

    /** Returns the frames of outages that lie beyond the reach of that many repeated frames. */
    private double lostInOutages(int bridged) {
        int r = Math.min(bridged, FrameCounts.REDUNDANCIES - 1);
        long inGaps =
                cells.stream().mapToLong(cell -> cell.status().gaps().lost(r)).sum();
        return (double)
                Math.max(0, Math.min(outageFrames(), totals.lostMeasurements().get(r) - inGaps));
    }

    /**
     * Returns r = 0 to 9 for all cells together, each weighted by its frames. An r is feasible if it is so in every
     * cell that is in use. The cells' errors are taken to go the same way, which errs towards a wide interval.
     */
    public List<Outcome> overall(Function<CellReplay, Advice> advice) {
        return IntStream.range(0, FrameCounts.REDUNDANCIES)
                .mapToObj(r -> {
                    Function<CellReplay, Outcome> outcome =
                            advice.andThen(own -> own.outcomes().get(r));
                    ToDoubleFunction<CellReplay> delivered =
                            cell -> Math.max(1e-6, 1 - outcome.apply(cell).mlr());
                    return new Outcome(
                            r,
                            cells.stream().filter(this::inUse).map(outcome).allMatch(Outcome::feasible),
                            mean(cell -> outcome.apply(cell).mlr()),
                            mean(cell -> outcome.apply(cell).mlrLow()),
                            mean(cell -> outcome.apply(cell).mlrHigh()),
                            mean(cell -> outcome.apply(cell).energyMj() * delivered.applyAsDouble(cell))
                                    / mean(delivered),
                            cells.stream().filter(this::inUse).map(outcome).anyMatch(at -> at.mlrCoded() == null)
                                    ? null
                                    : mean(cell -> Objects.requireNonNullElse(
                                            outcome.apply(cell).mlrCoded(),
                                            outcome.apply(cell).mlr())));
                })
                .toList();
    }

    /** A few frames that devices once sent on another spreading factor should not forbid an r. */
    private boolean inUse(CellReplay cell) {
        return cell.status().population().devices() > 0
                || (double) cell.status().gaps().received() >= STRAY_SHARE * (double) totals.received();
    }

    private double mean(ToDoubleFunction<CellReplay> figure) {
        return WeightedMeans.mean(cells, cell -> cell.status().gaps().expected(), figure);
    }
}
