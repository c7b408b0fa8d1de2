package org.loratwin.app.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.output.CompletenessJson;
import org.loratwin.app.response.CompletenessReport;
import org.loratwin.app.runtime.FeedProducer;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.works.Works;

/** The works, whose sensors send the kit's frames and obey the downlinks that the pipeline issues. */
final class WorksLoop extends DemoLoop {
    private static final int STEPS_PER_REPORT = 12;
    private static final long DOWNLINK_WAIT_MS = 1000;

    private final WorksScenario scenario;
    private final Works works;

    private final BlockingQueue<Downlink> downlinks = new LinkedBlockingQueue<>();
    private long issued;
    private int steps;
    private String stage = "loratwin now acts: it sets each sensor's r, and asks for what is missing.";

    /** Loads the history, which is a recording and so causes no downlink. */
    WorksLoop(WorksScenario scenario, Pipeline pipeline, BiConsumer<Long, String> narrator) {
        super(pipeline, narrator);
        this.scenario = scenario;
        works = scenario.works;

        pipeline.onDownlink(downlinks::add);
        FeedProducer history = pipeline.feed(false);
        scenario.advance(WorksScenario.HISTORY).forEach(history::send);
        history.settle();
        show(works.nowMs(), "Demo. " + stage);
    }

    @Override
    int length() {
        return scenario.steps;
    }

    @Override
    double shareOfNextStep() {
        return 1.0 / length();
    }

    @Override
    void step() {
        Duration now = WorksScenario.HISTORY.plus(WorksScenario.STEP.multipliedBy(steps));
        String gateway = "Gateway " + Works.gatewayId(WorksScenario.GATEWAY_DOWN);
        if (steps == 0) {
            say(
                    now.toMillis(),
                    NumberText.count(works.sensors().size(), "sensor") + " have sent without repeats. "
                            + completeness());
            say(now.toMillis(), stage);
        }
        if (now.equals(scenario.outageFrom)) {
            stage = gateway + " is down, and the sensors that only it hears fall silent.";
            say(now.toMillis(), stage);
        } else if (now.equals(scenario.outageFrom.plus(scenario.outageLength))) {
            stage = gateway + " is back. Its sensors take turns to send what was missed from their logs.";
            say(now.toMillis(), stage);
        } else if (steps > 0 && steps % STEPS_PER_REPORT == 0) {
            say(now.toMillis(), completeness());
        }
        steps++;
        runOn(WorksScenario.STEP);
    }

    @Override
    void runOn(Duration time) {
        send(scenario.advance(time));
        // Downlinks come on a thread of their own, a moment after the view has counted them.
        for (long due = view.activity().downlinks(); issued < due; issued++) {
            Downlink downlink = nextDownlink();
            if (downlink == null) {
                issued = due - 1;
            } else {
                works.queueDownlink(
                        downlink.device().id(), downlink.port(), HexFormat.of().parseHex(downlink.payloadHex()));
            }
        }
        show(
                works.nowMs(),
                steps < length()
                        ? "Demo. " + stage
                        : "Demo: the story is over, and the simulated works now runs in real time.");
    }

    private @Nullable Downlink nextDownlink() {
        try {
            return downlinks.poll(DOWNLINK_WAIT_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private CompletenessJson network() {
        return CompletenessReport.of(view.model(), works.nowMs()).network();
    }

    private String completeness() {
        CompletenessJson network = network();
        return String.format(
                Locale.ROOT,
                "%.2f %% of all measurements have arrived, %,d of them by repair; %,d are missing.",
                100 * Objects.requireNonNullElse(network.share(), 0.0),
                view.model().sums().measurements().repaired(),
                network.awaited() + network.lostForGood());
    }

    @Override
    void summarise(PrintWriter out) {
        out.println(completeness());
        out.println(NumberText.count(view.totals().received(), "uplink") + " went through Kafka, and "
                + NumberText.count(issued, "downlink") + " came back.");
    }

    @Override
    void describe(ObjectNode document) {
        document.putPOJO("completeness", network())
                .put("repaired", view.model().sums().measurements().repaired())
                .put("downlinks", issued);
    }
}
