package org.loratwin.twin.alert;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.device.DeviceStatus;
import org.loratwin.twin.measurement.MeasurementCounts;

/** What the rules need to know of a network, at one moment. */
public interface WatchedNetwork {
    /** A site's measurements since its start, over its devices that are not retired. */
    record SiteCounts(String id, String name, double target, long devices, MeasurementCounts counts) {}

    /** Returns the latest diagnosis, which in a large network may be some minutes old. */
    Diagnosis diagnosis();

    /** Returns the IDs of the devices that are silent. */
    List<String> silentDevices();

    /** Returns the IDs of the devices that send, and of which {@link AlertRules#ignoresDownlinks} holds. */
    List<String> devicesIgnoringDownlinks();

    /** Returns null for a device that is retired. */
    @Nullable
    DeviceStatus device(String id);

    List<SiteCounts> sites();
}
