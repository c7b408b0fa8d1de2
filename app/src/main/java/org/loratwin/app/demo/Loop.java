package org.loratwin.app.demo;

import java.util.List;
import java.util.function.Consumer;
import org.loratwin.app.kafka.Feed;
import org.loratwin.app.kafka.Pipeline;
import org.loratwin.app.kafka.View;
import org.loratwin.app.web.Service;
import org.loratwin.app.web.SourceState;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.ledger.Uplink;

/** Closes the loop: the story's uplinks go into Kafka, and its plant obeys what comes back on the control topic. */
final class Loop implements Service {
    private final Story story;
    private final Feed feed;
    private final View view;
    private final Consumer<Decision> listener;
    private int heard;
    private volatile long nowMs;
    private volatile String caption;

    Loop(Story story, Pipeline pipeline, Consumer<Decision> listener) {
        this.story = story;
        this.listener = listener;
        feed = pipeline.feed(true);
        view = pipeline.view();
        nowMs = story.nowMs();
        caption = story.caption();
    }

    /** Returns once the uplinks are counted and the plant has obeyed, so a seed tells the same story at any pace. */
    void send(List<Uplink> uplinks) {
        uplinks.forEach(feed::send);
        feed.settle();
        List<Decision> decisions = view.decisions();
        for (; heard < decisions.size(); heard++) {
            story.obey(decisions.get(heard).to());
            listener.accept(decisions.get(heard));
        }
        nowMs = story.nowMs();
        caption = story.caption();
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
