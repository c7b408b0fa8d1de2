package org.loratwin.app.demo;

import java.util.List;
import java.util.function.Consumer;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SourceState;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.connectors.export.MeasurementArchive;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.frame.Uplink;

/** Closes the loop: the scenario's uplinks go into Kafka, and its plant obeys what comes back on the control topic. */
final class ClosedLoop implements ServiceHost {
    private final DemoScenario scenario;
    private final FeedProducer feed;
    private final NetworkView view;
    private final MeasurementArchive archive;
    private final Consumer<Decision> listener;
    private int heard;
    private volatile long nowMs;
    private volatile String caption;

    ClosedLoop(DemoScenario scenario, Pipeline pipeline, Consumer<Decision> listener) {
        this.scenario = scenario;
        this.listener = listener;
        feed = pipeline.feed(true);
        view = pipeline.view();
        archive = pipeline.archive();
        nowMs = scenario.nowMs();
        caption = scenario.caption();
    }

    /** Returns once the uplinks are counted and the plant has obeyed, so a seed gives the same run at any pace. */
    void send(List<Uplink> uplinks) {
        uplinks.forEach(feed::send);
        feed.settle();
        List<Decision> decisions = view.decisions();
        for (; heard < decisions.size(); heard++) {
            scenario.obey(decisions.get(heard).to());
            listener.accept(decisions.get(heard));
        }
        nowMs = scenario.nowMs();
        caption = scenario.caption();
    }

    @Override
    public MeasurementArchive measurements() {
        return archive;
    }

    @Override
    public long nowMs() {
        return nowMs;
    }

    @Override
    public String notice() {
        return caption;
    }

    @Override
    public List<SourceState> sources() {
        return List.of(new SourceState("Simulated plant", true, null));
    }
}
