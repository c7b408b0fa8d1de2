package org.loratwin.twin.measurement;

import java.util.List;
import org.loratwin.twin.frame.PeriodEstimate;

/** What the server knows of a device that keeps its measurements in a log, and can send them again. */
public interface DeviceLog {
    /** Returns the number of the newest measurement. */
    long highest();

    /** Returns the period of the measurements, which answers to requests do not disturb. */
    PeriodEstimate periodEstimate();

    /** Returns the measurements that have not come and that the log may still hold, oldest first. */
    List<MeasurementGap> missing();

    /** Stops waiting for the measurements below that number. */
    void giveUpBefore(long number);
}
