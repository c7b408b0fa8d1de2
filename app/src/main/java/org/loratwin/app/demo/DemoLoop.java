package org.loratwin.app.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.ServiceHost;
import org.loratwin.app.response.SourceState;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.connectors.export.MeasurementArchive;
import org.loratwin.twin.frame.Uplink;

/** A simulated network in closed loop with a pipeline. It runs in steps, and its own clock is the dashboard's. */
abstract class DemoLoop implements ServiceHost {
    final NetworkView view;

    private final FeedProducer feed;
    private final MeasurementArchive archive;
    private final BiConsumer<Long, String> narrator;
    private volatile long nowMs;
    private volatile String caption = "";

    /** {@code narrator} hears what happens, with the time since the start in milliseconds. */
    DemoLoop(Pipeline pipeline, BiConsumer<Long, String> narrator) {
        this.narrator = narrator;
        feed = pipeline.feed(true);
        view = pipeline.view();
        archive = pipeline.archive();
    }

    /** Returns the number of steps. */
    abstract int length();

    /** Returns the share of a watcher's time that the next step deserves. */
    abstract double shareOfNextStep();

    abstract void step();

    /** Lets the network run on after the last step. */
    abstract void runOn(Duration time);

    abstract void summarise(PrintWriter out);

    /** Adds the outcome to the document that {@code --json} prints. */
    abstract void describe(ObjectNode document);

    /** Returns once the uplinks are counted, and all that follows from them is decided. */
    final void send(List<Uplink> uplinks) {
        uplinks.forEach(feed::send);
        feed.settle();
    }

    final void show(long clockMs, String sentence) {
        nowMs = clockMs;
        caption = sentence;
    }

    final void say(long sinceStartMs, String sentence) {
        narrator.accept(sinceStartMs, sentence);
    }

    @Override
    public final MeasurementArchive measurements() {
        return archive;
    }

    @Override
    public final long nowMs() {
        return nowMs;
    }

    @Override
    public final String notice() {
        return caption;
    }

    @Override
    public final List<SourceState> sources() {
        return List.of(new SourceState("Simulated plant", true, null));
    }
}
