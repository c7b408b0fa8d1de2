package org.loratwin.app.readmodel;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cluster.Waits;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.ObservedDevice;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The latest diagnosis of the whole network. It takes a pass over all devices, so a large network's is renewed in the
 * background when somebody asks, and the caller gets the one before.
 */
public final class DiagnosisCache {
    private static final Logger LOG = LoggerFactory.getLogger(DiagnosisCache.class);

    /** This many devices take about 30 ms. */
    private static final int MOST_DEVICES_AT_ONCE = 300;

    /** With nothing new published, only the silences grow. */
    private static final long SAME_MOMENT_MS = 1_000;

    /** Diagnoses may take a tenth of one core. */
    private static final int REST_FACTOR = 9;

    private final DeviceTable devices;
    private volatile @Nullable Result latest;
    private boolean renewing;
    private long restsUntilNanos = System.nanoTime();

    private record Result(Diagnosis diagnosis, long version, long nowMs) {}

    DiagnosisCache(DeviceTable devices) {
        this.devices = devices;
    }

    /** Returns at once. It gives null only while a large network's first diagnosis is being made. */
    public synchronized @Nullable Diagnosis latest(long nowMs) {
        Result known = latest;
        if (known != null && known.version == devices.version() && Math.abs(nowMs - known.nowMs) < SAME_MOMENT_MS) {
            return known.diagnosis;
        }
        if (devices.sums().devices() <= MOST_DEVICES_AT_ONCE) {
            return fresh(nowMs);
        }
        if (!renewing && System.nanoTime() - restsUntilNanos >= 0) {
            renewing = true;
            Waits.background("diagnosis", () -> renew(nowMs));
        }
        return known == null ? null : known.diagnosis;
    }

    /** Diagnoses the network as it is now, however long that takes. */
    public Diagnosis fresh(long nowMs) {
        long version = devices.version();
        Diagnosis diagnosis =
                Diagnosis.of(devices.statuses().map(ObservedDevice::of).toList(), nowMs);
        latest = new Result(diagnosis, version, nowMs);
        return diagnosis;
    }

    private void renew(long nowMs) {
        long startNanos = System.nanoTime();
        try {
            fresh(nowMs);
        } catch (RuntimeException e) {
            LOG.warn("The causes of loss could not be worked out: {}", e.toString());
        } finally {
            rest(Duration.ofNanos(System.nanoTime() - startNanos).multipliedBy(REST_FACTOR));
        }
    }

    private synchronized void rest(Duration time) {
        renewing = false;
        restsUntilNanos = System.nanoTime() + time.toNanos();
    }
}
