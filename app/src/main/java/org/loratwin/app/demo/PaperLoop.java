package org.loratwin.app.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.loratwin.app.cli.TerminalTable;
import org.loratwin.app.output.DecisionJson;
import org.loratwin.app.runtime.Pipeline;
import org.loratwin.twin.NumberText;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.frame.Uplink;

/** The paper's plant, which obeys what comes back on the control topic. A seed gives the same run at any pace. */
final class PaperLoop extends DemoLoop {
    private final PaperScenario scenario;
    private final long startMs;
    private final List<DecisionJson> decisions = new ArrayList<>();

    PaperLoop(PaperScenario scenario, Pipeline pipeline, BiConsumer<Long, String> narrator) {
        super(pipeline, narrator);
        this.scenario = scenario;
        startMs = scenario.nowMs();
        show(startMs, scenario.caption());
    }

    @Override
    int length() {
        return scenario.length();
    }

    @Override
    double shareOfNextStep() {
        return scenario.shareOfNextStep();
    }

    @Override
    void step() {
        if (scenario.betweenPhases()) {
            say(
                    scenario.nowMs() - startMs,
                    PaperScenario.event(scenario.phases().size()));
        }
        sendAndObey(scenario.step());
    }

    @Override
    void runOn(Duration time) {
        sendAndObey(scenario.runOn(time));
    }

    private void sendAndObey(List<Uplink> uplinks) {
        send(uplinks);
        for (Decision decision :
                view.decisions().stream().skip(decisions.size()).toList()) {
            scenario.obey(decision.to());
            decisions.add(DecisionJson.of(decision));
            say(decision.timeMs() - startMs, decision.reason());
        }
        show(scenario.nowMs(), scenario.caption());
    }

    @Override
    void summarise(PrintWriter out) {
        TerminalTable table = new TerminalTable("part", "sensors", "settled at r", "measurements lost");
        List<PaperScenario.Phase> phases = scenario.phases();
        for (int i = 0; i < phases.size(); i++) {
            table.add(
                    i + 1,
                    phases.get(i).sensors(),
                    phases.get(i).redundancy(),
                    NumberText.percent(phases.get(i).mlr()));
        }
        table.print(out);
        out.println();
        out.println(NumberText.count(view.totals().received(), "uplink") + " went through Kafka, and led to "
                + NumberText.count(decisions.size(), "decision") + ".");
    }

    @Override
    void describe(ObjectNode document) {
        document.putPOJO("phases", scenario.phases()).putPOJO("decisions", decisions);
    }
}
