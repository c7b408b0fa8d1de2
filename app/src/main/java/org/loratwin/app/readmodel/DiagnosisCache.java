package org.loratwin.app.readmodel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.utils.Utils;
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

    /** A diagnosis takes up to 8 KiB for a device while it is made, and may have a fifth of the heap. */
    private static final int HEAP_BYTES_PER_DEVICE = 40 << 10;

    private final DeviceTable devices;
    private final long mostDevices;
    private volatile @Nullable Result latest;
    private boolean renewing;
    private long restsUntilNanos = System.nanoTime();

    private record Result(Diagnosis diagnosis, long version, long nowMs) {}

    DiagnosisCache(DeviceTable devices) {
        this(devices, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_DEVICE);
    }

    /** Of a network with more than {@code mostDevices}, it takes a sample of about that many. */
    DiagnosisCache(DeviceTable devices, long mostDevices) {
        this.mostDevices = mostDevices;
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
        long all = devices.sums().devices();
        Diagnosis diagnosis = all <= mostDevices
                ? Diagnosis.of(devices.statuses().map(ObservedDevice::of).toList(), nowMs)
                : ofSample(all, nowMs);
        latest = new Result(diagnosis, version, nowMs);
        return diagnosis;
    }

    /** Chooses by the IDs, so that one sample differs little from the next. */
    private Diagnosis ofSample(long all, long nowMs) {
        double share = (double) mostDevices / all;
        List<ObservedDevice> sample = devices.summaries()
                .map(device -> device.device().id())
                .filter(id -> Utils.toPositive(Utils.murmur2(id.getBytes(UTF_8))) < share * Integer.MAX_VALUE)
                .map(devices::get)
                .filter(Objects::nonNull)
                .map(ObservedDevice::of)
                .toList();
        return Diagnosis.of(sample, nowMs).asSample(Math.max(1, sample.size()), all);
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
