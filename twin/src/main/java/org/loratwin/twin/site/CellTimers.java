package org.loratwin.twin.site;

/**
 * How long a cell has waited, in the time that the service has been running.
 *
 * @param sinceReportMs since a device last reported
 * @param sinceRequestMs since the outstanding request went to the twin
 */
public record CellTimers(long sinceReportMs, long sinceRequestMs) {
    static final CellTimers ZERO = new CellTimers(0, 0);

    CellTimers plus(long elapsedMs) {
        return new CellTimers(sinceReportMs + elapsedMs, sinceRequestMs + elapsedMs);
    }

    CellTimers afterReport() {
        return sinceReportMs == 0 ? this : new CellTimers(0, sinceRequestMs);
    }

    CellTimers afterRequest() {
        return new CellTimers(sinceReportMs, 0);
    }
}
