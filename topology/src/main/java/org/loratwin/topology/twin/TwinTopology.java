package org.loratwin.topology.twin;

import java.util.List;
import java.util.concurrent.ExecutorService;
import org.apache.kafka.streams.Topology;
import org.loratwin.topology.TaskProcessor;
import org.loratwin.topology.Wiring;
import org.loratwin.topology.message.Topic;
import org.loratwin.topology.store.PrefixedStore;
import org.loratwin.twin.predict.Predictor;

/** Turns requests into answers, decisions and devices' estimates. */
public final class TwinTopology {
    private TwinTopology() {}

    /** Predictions run on {@code workers}, so that a long one neither stalls a partition nor outlives a transaction. */
    public static Topology build(String prefix, Predictor predictor, ExecutorService workers) {
        Topology topology = new Topology();
        Wiring.add(
                topology,
                prefix,
                TwinProcessor.NAME,
                () -> new TaskProcessor(context -> new TwinProcessor(predictor, workers, context)),
                List.of(Topic.TWIN_REQUESTS),
                List.of(Topic.TWIN_ANSWERS, Topic.CONTROL, Topic.NOTES, Topic.PROGRESS));
        return topology.addStateStore(PrefixedStore.store(TwinProcessor.NAME), TwinProcessor.NAME);
    }
}
