package org.loratwin.topology.feed;

import org.jspecify.annotations.Nullable;
import org.loratwin.topology.device.DeviceProcessor;
import org.loratwin.topology.message.FeedPosition;
import org.loratwin.topology.message.ReportEnvelope;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.twin.device.DeviceReport;

/** Sends reports, each with the feed position of the uplink or barrier that caused it, if that had one. */
public final class ReportNumbering implements DeviceProcessor.ReportSender {
    private final TaskContext task;
    private @Nullable FeedPosition position;
    private int ordinal;

    public ReportNumbering(TaskContext task) {
        this.task = task;
    }

    /** Gives that position to the reports that follow. */
    void startAt(@Nullable FeedPosition next) {
        position = next;
        ordinal = 0;
    }

    @Override
    public void send(DeviceReport report, boolean backlog) {
        task.send(RecordType.REPORT, new ReportEnvelope(report, position, ordinal++, backlog));
    }
}
