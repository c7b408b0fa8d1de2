package org.loratwin.topology.monitor;

import java.util.List;
import org.apache.kafka.streams.Topology;
import org.loratwin.topology.device.DeviceProcessor;
import org.loratwin.topology.device.RejectCounter;
import org.loratwin.topology.feed.DeviceFeed;
import org.loratwin.topology.feed.ReportNumbering;
import org.loratwin.topology.feed.SiteFeed;
import org.loratwin.topology.site.SiteProcessor;
import org.loratwin.topology.task.CommitScheduler;
import org.loratwin.topology.task.InputRateMeter;
import org.loratwin.topology.task.ProcessorWiring;
import org.loratwin.topology.task.TaskContext;
import org.loratwin.topology.topic.Topic;

/** Devices count uplinks and report to their sites; sites watch their cells, ask the twin and decide. */
public final class MonitorTopology {
    private static final ProcessorWiring DEVICES = new ProcessorWiring(
            "devices",
            List.of(Topic.UPLINKS, Topic.DEVICE_UPDATES),
            List.of(Topic.MEASUREMENTS, Topic.DEVICES, Topic.REPORTS, Topic.DOWNLINKS, Topic.REJECTS, Topic.PROGRESS));
    private static final ProcessorWiring SITES = new ProcessorWiring(
            "sites",
            List.of(Topic.REPORTS, Topic.CONTROL, Topic.TWIN_ANSWERS),
            List.of(
                    Topic.CELLS,
                    Topic.TWIN_REQUESTS,
                    Topic.CONTROL,
                    Topic.DEVICE_CONTROL,
                    Topic.DEVICE_UPDATES,
                    Topic.PROGRESS));

    private MonitorTopology() {}

    public static Topology build(MonitorSettings settings) {
        Topology topology = new Topology();
        InputRateMeter inputRate = new InputRateMeter();
        // The order gives the tasks their IDs, under which their state lies.
        DEVICES.addTo(
                topology,
                settings.prefix(),
                task -> startDevices(task, new CommitScheduler(task, inputRate), settings));
        SITES.addTo(
                topology, settings.prefix(), task -> startSites(task, new CommitScheduler(task, inputRate), settings));
        return topology;
    }

    private static void startDevices(TaskContext task, CommitScheduler commits, MonitorSettings settings) {
        ReportNumbering reports = new ReportNumbering(task);
        DeviceProcessor devices = new DeviceProcessor(
                task,
                settings.policies(),
                settings.cachedDevices(),
                (double) settings.downlinksPerMinute() / settings.partitions(),
                settings.deviceClock(),
                settings.deviceLimit(),
                reports);
        new DeviceFeed(task, devices, reports).start();
        commits.beforeCommit(devices::writeBack);
        commits.beforeCommit(new RejectCounter(task)::writeBack);
    }

    private static void startSites(TaskContext task, CommitScheduler commits, MonitorSettings settings) {
        SiteProcessor sites = new SiteProcessor(task, commits, settings.policies(), settings.cachedDevices());
        SiteFeed feed = new SiteFeed(task, sites, settings.partitions());
        feed.start();
        commits.beforeCommit(feed::writeBack);
        commits.beforeCommit(sites::writeBack);
    }
}
