package org.loratwin.topology.twin;

import java.util.List;
import java.util.concurrent.ExecutorService;
import org.apache.kafka.streams.Topology;
import org.loratwin.topology.task.ProcessorWiring;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.predict.Predictor;

/** Turns requests into predictions for cells and estimates for devices. */
public final class TwinTopology {
    private static final ProcessorWiring REQUESTS = new ProcessorWiring(
            "requests",
            List.of(Topic.TWIN_REQUESTS),
            List.of(Topic.TWIN_ANSWERS, Topic.TWIN_REQUESTS, Topic.DEVICE_UPDATES, Topic.PROGRESS));

    private TwinTopology() {}

    /** Predictions run on {@code workers}, so that a long one neither stalls a partition nor outlives a transaction. */
    public static Topology build(String prefix, Predictor predictor, ExecutorService workers) {
        Topology topology = new Topology();
        REQUESTS.addTo(topology, prefix, task -> new TwinProcessor(task, predictor, workers).start());
        return topology;
    }
}
