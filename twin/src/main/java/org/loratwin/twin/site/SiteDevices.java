package org.loratwin.twin.site;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.control.Scope;
import org.loratwin.twin.devicecontrol.DeviceController;
import org.loratwin.twin.devicecontrol.DeviceDecision;
import org.loratwin.twin.devicecontrol.DeviceObservation;
import org.loratwin.twin.devicecontrol.PeerGaps;
import org.loratwin.twin.frame.Frame;

/**
 * The controllers of a site's devices. They belong to the site, so that they follow a device from cell to cell, and decide
 * in the order of the site's reports, which a recording repeats exactly.
 */
final class SiteDevices {
    private final Site site;
    private final SiteStore store;
    private PeerGaps peers;

    SiteDevices(Site site, PeerGaps peers, SiteStore store) {
        this.site = site;
        this.peers = peers;
        this.store = store;
    }

    PeerGaps peers() {
        return peers;
    }

    DeviceController controller(String deviceId) {
        DeviceController.State state = store.controller(site.id(), deviceId);
        return new DeviceController(
                state != null ? state : DeviceController.State.of(deviceId, site.deletedSequence()));
    }

    /** Gives a device's controller frames whose outages are marked, and has it look at its setting. */
    DeviceController update(DeviceObservation seen, List<Frame> judged) {
        DeviceController controller = controller(seen.device().id());
        peers = controller.learn(judged, seen.realTime(), peers, site.policy());
        if (site.policy().scope() == Scope.DEVICE || controller.pinned()) {
            return save(controller, controller.evaluate(seen, peers, site.policy()));
        }
        controller.followCell();
        return save(controller, null);
    }

    /** Gives a device's controller frames from a cell that it has left. */
    void learn(String deviceId, List<Frame> judged) {
        DeviceController controller = controller(deviceId);
        peers = controller.learn(judged, controller.state().realTime(), peers, site.policy());
        save(controller, null);
    }

    DeviceController pin(DeviceObservation seen, @Nullable Integer redundancy) {
        DeviceController controller = controller(seen.device().id());
        return save(controller, controller.pin(redundancy, seen, site.policy()));
    }

    /** Deletes a device's controller, and returns the sequence of its last decision. */
    long remove(String deviceId) {
        long sequence = controller(deviceId).state().sequence();
        store.deleteController(site.id(), deviceId);
        return sequence;
    }

    private DeviceController save(DeviceController controller, @Nullable DeviceDecision decision) {
        if (decision != null) {
            site.output().decide(decision);
        }
        store.putController(site.id(), controller.state());
        return controller;
    }
}
