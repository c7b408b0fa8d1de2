package org.loratwin.connectors.export;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The measurements that are still kept. Any thread may read them. */
public interface MeasurementArchive {
    /**
     * Hands on those taken at or after a time, each device's in the order in which they arrived.
     *
     * @param deviceId null for all devices
     * @param sinceMs 0 for all times
     */
    void read(@Nullable String deviceId, long sinceMs, Consumer<DecodedMeasurement> out);
}
