package org.loratwin.twin.datalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one payload of a logging sensor holds.
 *
 * @param known false if it does not even start with a part that the layout describes
 * @param measurement the sensor's present reading; null if there is none
 * @param logEmpty whether it says that the log has nothing for the request
 */
@SuppressWarnings("ArrayRecordComponent") // Values are passed on and never changed.
public record DatalogPayload(boolean known, byte @Nullable [] measurement, List<LogRecord> records, boolean logEmpty) {
    public boolean answersRequest() {
        return logEmpty || !records.isEmpty();
    }
}
