package org.loratwin.app.response;

import java.util.Arrays;
import java.util.List;
import org.loratwin.twin.cause.Diagnosis;
import org.loratwin.twin.cause.LossRow;
import org.loratwin.twin.cause.ObservedDevice;
import org.loratwin.twin.device.DeviceStatus;

/** Frames by device and time. Each list of counts has one for every step. */
public record LossByTime(String from, double stepSeconds, Counts all, long total, List<DeviceCounts> devices) {

    record Counts(List<Integer> received, List<Integer> lost, List<Integer> blind, List<Integer> overdue) {
        static Counts of(LossRow row) {
            return new Counts(list(row.received()), list(row.lost()), list(row.blind()), list(row.overdue()));
        }

        private static List<Integer> list(int[] counts) {
            return Arrays.stream(counts).boxed().toList();
        }
    }

    record DeviceCounts(String id, String name, Counts frames) {}

    /** Returns the rows of those devices, which are some of {@code total}. */
    public static LossByTime of(Diagnosis diagnosis, long total, List<DeviceStatus> devices) {
        return new LossByTime(
                IsoTimes.time(diagnosis.grid().startMs()),
                diagnosis.grid().stepMs() / 1000.0,
                Counts.of(diagnosis.all()),
                total,
                devices.stream()
                        .map(status -> new DeviceCounts(
                                status.device().id(),
                                status.device().name(),
                                Counts.of(diagnosis.row(ObservedDevice.of(status)))))
                        .toList());
    }
}
