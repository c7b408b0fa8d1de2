package org.loratwin.app.response;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.TerminalText;
import org.loratwin.app.readmodel.CellDeviceCounts;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.control.DownlinkPolicy;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.RollOut;
import org.loratwin.twin.site.CellStatus;

/**
 * What loratwin does at one site, and what keeps it from sending downlinks there.
 *
 * @param noDownlinks why r is not set by downlink; null if it is
 * @param redundancies element r counts the sending devices at that r
 */
public record SiteActivity(
        String siteId,
        String site,
        String scope,
        @Nullable String noDownlinks,
        boolean repair,
        int dailyBudget,
        List<Integer> redundancies,
        int pending,
        int givenUp) {

    /** The body of the route. */
    public record Sites(List<SiteActivity> sites) {}

    public static Sites all(NetworkView view, long nowMs) {
        Map<String, List<CellStatus>> bySite = view.cells().stream()
                .collect(Collectors.groupingBy(cell -> cell.cell().siteId(), LinkedHashMap::new, Collectors.toList()));
        return new Sites(bySite.values().stream()
                .map(cells -> of(cells, view, nowMs))
                .sorted(Comparator.comparing(SiteActivity::site))
                .toList());
    }

    private static SiteActivity of(List<CellStatus> cells, NetworkView view, long nowMs) {
        String id = cells.get(0).cell().siteId();
        Policy policy = view.policies().of(id, cells.get(0).site());
        DownlinkPolicy downlinks = policy.downlinkPolicy();
        boolean live = cells.stream().anyMatch(CellStatus::realTime);
        List<CellDeviceCounts> counts = cells.stream()
                .map(cell -> view.model().devices().counts(cell.cell(), nowMs))
                .toList();
        int highest = counts.stream()
                .mapToInt(CellDeviceCounts::highestRedundancy)
                .max()
                .orElse(0);
        return new SiteActivity(
                id,
                cells.get(0).site(),
                TerminalText.label(policy.scope()),
                noDownlinks(policy, live),
                live && downlinks.enabled() && downlinks.repair().enabled(),
                downlinks.dailyBudget(),
                IntStream.rangeClosed(0, highest)
                        .mapToObj(r -> sum(counts, cell -> cell.sendingAt(r)))
                        .toList(),
                sum(counts, cell -> cell.in(RollOut.Phase.PENDING)),
                sum(counts, cell -> cell.in(RollOut.Phase.GIVEN_UP)));
    }

    private static @Nullable String noDownlinks(Policy policy, boolean live) {
        if (!live) {
            return "its frames come from a recording";
        }
        if (!policy.downlinkPolicy().enabled()) {
            return "acting is off";
        }
        return policy.frameSettings().layout().downlink() == null
                ? "the payload layout has no downlink that sets r"
                : null;
    }

    private static int sum(List<CellDeviceCounts> counts, ToIntFunction<CellDeviceCounts> figure) {
        return counts.stream().mapToInt(figure).sum();
    }
}
