package org.loratwin.app.response;

import org.jspecify.annotations.Nullable;
import org.loratwin.app.output.DeviceDecisionJson;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DeviceLimits;
import org.loratwin.twin.site.CellStatus;

/**
 * The r that is wanted of a device, and who wants it.
 *
 * @param setBy device, device-pin, cell or cell-pin
 * @param rMax the largest r within its own limits; null until its site has heard of it
 * @param decision its own latest one, if that is in force
 */
public record DeviceControl(
        int redundancy,
        String setBy,
        @Nullable Integer rMax,
        @Nullable DeviceDecisionJson decision) {

    static DeviceControl of(DeviceStatus device, NetworkView view) {
        CellStatus cell = view.model().cell(device.cell());
        Integer rMax = cell == null
                ? null
                : DeviceLimits.inCell(cell.plan(), device.periodMs()).mostToKeep();
        DeviceDecision own = view.model().deviceDecisions().latest(device.device());
        if (own != null && own.pin() != null) {
            return new DeviceControl(own.to(), "device-pin", rMax, DeviceDecisionJson.of(own));
        }
        if (cell != null && rMax != null && (cell.pinned() || cell.scope() == Scope.CELL)) {
            int wanted = cell.decisionId() == null ? device.redundancy() : Math.min(cell.redundancy(), rMax);
            return new DeviceControl(wanted, cell.pinned() ? "cell-pin" : "cell", rMax, null);
        }
        return own != null && own.realTime() == device.realTime()
                ? new DeviceControl(own.to(), "device", rMax, DeviceDecisionJson.of(own))
                : new DeviceControl(device.redundancy(), "device", rMax, null);
    }
}
