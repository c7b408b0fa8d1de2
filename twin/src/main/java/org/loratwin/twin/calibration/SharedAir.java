package org.loratwin.twin.calibration;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.evidence.CellChannels;
import org.loratwin.twin.evidence.CellGateways;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.DeviceSnapshot;
import org.loratwin.twin.whatif.Calibration;
import org.loratwin.twin.whatif.CellTraffic;
import org.loratwin.twin.whatif.CoChannelCell;
import org.loratwin.twin.whatif.DeploymentChange;
import org.loratwin.twin.whatif.WhatIf;

/**
 * The twins of a recording's cells. Where cells of several applications share a gateway, a spreading factor and
 * channels, their frames collide, and an r is tried in all of them at once.
 */
public final class SharedAir {
    private final List<Member> cells;
    private final List<Calibration> twins;

    /** By cell, the others that it collides with today. */
    private final List<List<Integer>> colliding;

    /** A cell, with the ID of its application. */
    public record Member(String siteId, CellSnapshot snapshot) {}

    public SharedAir(List<Member> cells, long seed) {
        this.cells = cells;
        Twin twin = Twin.forRecordings();
        List<CellEvidence> evidence =
                cells.parallelStream().map(cell -> twin.evidence(cell.snapshot)).toList();
        List<CellTraffic> outlines = evidence.stream().map(Twin::outline).toList();
        colliding = IntStream.range(0, cells.size())
                .mapToObj(own -> others(own)
                        .filter(other ->
                                known(own) && known(other) && outlines.get(own).collidesWith(outlines.get(other)))
                        .boxed()
                        .toList())
                .toList();
        // Only a cell that meets another needs its links fitted beforehand.
        List<CellTraffic> traffic = IntStream.range(0, cells.size())
                .parallel()
                .mapToObj(i -> colliding.get(i).isEmpty() ? outlines.get(i) : Twin.traffic(evidence.get(i), seed))
                .toList();
        twins = IntStream.range(0, cells.size())
                .parallel()
                .mapToObj(i -> twin.calibrate(
                        evidence.get(i),
                        colliding.get(i).stream().map(traffic::get).toList(),
                        seed))
                .toList();
    }

    private boolean known(int cell) {
        return cells.get(cell).snapshot.modulationKnown();
    }

    private IntStream others(int own) {
        return IntStream.range(0, cells.size()).filter(other -> other != own);
    }

    public Calibration twin(int cell) {
        return twins.get(cell);
    }

    /** Returns what every r would do in each cell, if each gets its own share of a change. */
    public List<WhatIf> whatIf(List<DeploymentChange> changes) {
        if (!changes.isEmpty()) {
            requireKnown(changes.get(0), cells.stream().map(Member::snapshot).toList());
        }
        List<CellTraffic> traffic = twins.stream().map(Calibration::traffic).toList();
        return IntStream.range(0, cells.size())
                .parallel()
                .mapToObj(own -> twins.get(own)
                        .whatIf(
                                changes.get(own),
                                others(own)
                                        .filter(other -> meet(own, other, changes.get(own), traffic))
                                        .mapToObj(other -> new CoChannelCell(traffic.get(other), changes.get(other)))
                                        .toList()))
                .toList();
    }

    /** Cells that move to one spreading factor begin to collide. Those of one application need no gateway's name to show it. */
    private boolean meet(int own, int other, DeploymentChange change, List<CellTraffic> traffic) {
        boolean moved = change.spreadingFactor() != null
                && cells.get(other).snapshot.devices().stream().anyMatch(DeviceSnapshot::active);
        return Collections.binarySearch(colliding.get(own), other) >= 0
                || (moved
                        && (cells.get(own).siteId.equals(cells.get(other).siteId)
                                || traffic.get(own).sharesGatewayWith(traffic.get(other))));
    }

    /** Throws {@link BadInputException} if a change takes away a gateway or channel that those cells' latest frames do not name. */
    public static void requireKnown(DeploymentChange change, List<CellSnapshot> cells) {
        List<DeviceSnapshot> devices =
                cells.stream().flatMap(cell -> cell.devices().stream()).toList();
        if (change.withoutGateway() != null) {
            Set<String> ids = CellGateways.framesByGateway(devices).keySet();
            if (!ids.contains(change.withoutGateway())) {
                throw unknown("gateway", change.withoutGateway(), List.copyOf(ids));
            }
        }
        if (change.withoutChannelHz() != null) {
            CellChannels channels = CellChannels.of(devices);
            String asked = DeploymentChange.channelName(change.withoutChannelHz());
            if (channels.numberOf(change.withoutChannelHz()) < 0) {
                throw unknown(
                        "channel",
                        asked,
                        channels.frequenciesHz().stream()
                                .map(DeploymentChange::channelName)
                                .toList());
            }
            if (channels.count() == 1 && change.channels() == null) {
                throw new BadInputException(asked + " is the only channel in use, so nothing could be sent without it");
            }
        }
    }

    private static BadInputException unknown(String kind, String asked, List<String> known) {
        int shown = Math.min(known.size(), 10);
        return new BadInputException(
                known.isEmpty()
                        ? "the input names no " + kind + ", so what would happen without one cannot be known"
                        : "none of the latest frames names the %s %s; they name %s%s"
                                .formatted(
                                        kind,
                                        asked,
                                        String.join(", ", known.subList(0, shown)),
                                        known.size() > shown ? " and " + (known.size() - shown) + " more" : ""));
    }
}
