package org.loratwin.app.response;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loratwin.app.output.CompletenessJson;
import org.loratwin.app.readmodel.ReadModel;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.site.CellStatus;

/** How much of all that was measured has arrived by now, in the network and in each site. */
public record CompletenessReport(CompletenessJson network, List<SiteRow> sites) {
    /** A site's devices that are not retired. */
    public record SiteRow(String siteId, String site, double target, CompletenessJson completeness) {}

    public static CompletenessReport of(ReadModel model, long nowMs) {
        Map<String, Long> overdueBySite = new HashMap<>();
        model.devices()
                .silent(nowMs)
                .forEach(device -> overdueBySite.merge(
                        device.device().siteId(),
                        DeviceStatus.framesDue(nowMs - device.lastMs(), device.periodMs()),
                        Long::sum));
        Map<String, SiteRow> sites = new TreeMap<>();
        for (CellStatus cell : model.cells()) {
            sites.computeIfAbsent(
                    cell.cell().siteId(),
                    id -> new SiteRow(
                            id,
                            cell.site(),
                            cell.target(),
                            CompletenessJson.of(model.devices()
                                    .sums(id)
                                    .completeness()
                                    .withOverdue(overdueBySite.getOrDefault(id, 0L)))));
        }
        long overdue =
                overdueBySite.values().stream().mapToLong(Long::longValue).sum();
        return new CompletenessReport(
                CompletenessJson.of(model.sums().completeness().withOverdue(overdue)), List.copyOf(sites.values()));
    }
}
