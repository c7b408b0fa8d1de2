package org.loratwin.twin.device;

import org.loratwin.twin.allocation.Scheme;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.devicecontrol.Setting;

/** Tells a device which r a live decision wants of it. */
public record Assignment(String deviceId, CellId cell, String decisionId, int redundancy, Scheme scheme) {
    Setting setting() {
        return new Setting(scheme, redundancy);
    }
}
