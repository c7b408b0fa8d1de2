package org.loratwin.topology.monitor;

import java.util.List;
import org.apache.kafka.streams.Topology;
import org.loratwin.topology.TaskProcessor;
import org.loratwin.topology.Wiring;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.store.CommitHook;
import org.loratwin.topology.store.PrefixedStore;

/** Devices count uplinks and report to their sites; sites watch their cells and ask the twin. */
public final class MonitorTopology {
    private MonitorTopology() {}

    public static Topology build(MonitorSettings settings) {
        Topology topology = new Topology();
        InputRateMeter load = new InputRateMeter();
        Wiring.add(
                topology,
                settings.prefix(),
                DeviceProcessor.NAME,
                () -> new TaskProcessor(context -> new DeviceProcessor(settings, load, context)),
                List.of(Topic.UPLINKS, Topic.NOTES),
                List.of(
                        Topic.MEASUREMENTS,
                        Topic.DEVICES,
                        Topic.REPORTS,
                        Topic.DOWNLINKS,
                        Topic.REJECTS,
                        Topic.PROGRESS));
        Wiring.add(
                topology,
                settings.prefix(),
                SiteProcessor.NAME,
                () -> new TaskProcessor(context -> new SiteProcessor(settings, load, context)),
                List.of(Topic.REPORTS, Topic.CONTROL, Topic.TWIN_ANSWERS),
                List.of(Topic.CELLS, Topic.TWIN_REQUESTS, Topic.CONTROL, Topic.NOTES, Topic.PROGRESS));
        for (String name : List.of(DeviceProcessor.NAME, SiteProcessor.NAME)) {
            topology.addStateStore(PrefixedStore.store(name), name);
            topology.addStateStore(CommitHook.builder(CommitScheduler.hook(name)), name);
        }
        return topology;
    }
}
