package org.loratwin.twin.repair;

/**
 * A request that is ready to go.
 *
 * @param first the number of the oldest measurement that it asks for
 * @param last that of the newest
 * @param answerPeriods the periods between two frames of the answer; at least 1
 * @param restPeriods the periods after which the answer's airtime is paid for, and the next request may go
 * @param perPeriod how many scattered measurements such requests bring back per period, over a long time
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are passed on and never changed.
public record PlannedRequest(
        int port, byte[] payload, long first, long last, int answerPeriods, int restPeriods, double perPeriod) {}
