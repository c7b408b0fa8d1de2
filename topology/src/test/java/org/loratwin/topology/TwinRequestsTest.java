package org.loratwin.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.schemas.SingleObject;
import org.loratwin.schemas.avro.DecisionRecord;
import org.loratwin.topology.codec.Codecs;
import org.loratwin.topology.topic.RecordType;
import org.loratwin.topology.topic.Topic;
import org.loratwin.twin.LossyPlant;
import org.loratwin.twin.control.CellId;
import org.loratwin.twin.control.Decision;
import org.loratwin.twin.control.Pin;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.control.Trigger;
import org.loratwin.twin.predict.RecountPredictor;

/** How a site and the twin deal with each other when requests wait, fail or get lost. */
class TwinRequestsTest {
    private static final Policy POLICY = LossyPlant.policy(0.005);
    private static final CellId CELL = new CellId("site", 7);

    @TempDir(factory = InMemory.class)
    private Path state;

    private final LossyPlant plant = new LossyPlant("site", 3, 0.3, 21);

    private static List<Trigger> asked(Drivers drivers) {
        return drivers.all(RecordType.TWIN_REQUEST).stream()
                .map(request -> request.decisionContext().trigger())
                .toList();
    }

    @Test
    void takesAPinAndAsksAboutABreachWhileAReviewWaits() {
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            plant.run(110).forEach(drivers::send);
            assertThat(asked(drivers)).containsExactly(Trigger.REVIEW, Trigger.BREACH);

            drivers.send(RecordType.PIN, new Pin(CELL, 1));
            assertThat(drivers.all(RecordType.DECISION))
                    .extracting(Decision::trigger)
                    .containsExactly(Trigger.PIN);
        }
    }

    @Test
    void letsNoLateAnswerUndoAPin() throws Exception {
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            plant.run(110).forEach(drivers::send);
            drivers.send(RecordType.PIN, new Pin(CELL, 1));
            drivers.answer();
            assertThat(drivers.all(RecordType.DECISION))
                    .extracting(Decision::trigger)
                    .containsExactly(Trigger.PIN);
            assertThat(drivers.last(RecordType.CELL_STATUS).forecast()).isNotNull();
        }
    }

    @Test
    void asksAgainWhenARequestIsLost() throws Exception {
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            plant.run(110).forEach(drivers::send);
            drivers.loseRequests();
            drivers.advance(Duration.ofMinutes(11));
            plant.run(40).forEach(drivers::send);
            drivers.answer();
            assertThat(drivers.all(RecordType.DECISION))
                    .extracting(Decision::trigger)
                    .containsExactly(Trigger.BREACH);
        }
    }

    @Test
    void decidesOnceWhenTheTwinAnswersARequestTwice() throws Exception {
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            plant.run(110).forEach(drivers::send);
            drivers.answer();
            drivers.send(RecordType.TWIN_REQUEST, drivers.last(RecordType.TWIN_REQUEST));
            drivers.finishPrediction();
            assertThat(drivers.all(RecordType.TWIN_ANSWER)).hasSizeGreaterThan(1);
            assertThat(drivers.all(RecordType.DECISION)).hasSize(1);
        }
    }

    @Test
    void rejectsARequestThatNoPredictorCanAnswerAndFreesItsCell() throws Exception {
        try (Drivers drivers = new Drivers(state, POLICY, (snapshot, seed) -> {
            throw new OutOfMemoryError("on purpose");
        })) {
            plant.run(60).forEach(drivers::send);
            drivers.answer();
            assertThat(drivers.all(RecordType.REJECT)).singleElement().satisfies(reject -> {
                assertThat(reject.source()).contains("site/sf7/1");
                assertThat(reject.reason()).contains("on purpose");
            });
            plant.run(60).forEach(drivers::send);
            assertThat(asked(drivers)).hasSizeGreaterThan(1);
        }
    }

    @Test
    void rejectsAnROutsideItsLimitsAndGoesOn() throws Exception {
        try (Drivers drivers = new Drivers(state, POLICY, new RecountPredictor())) {
            plant.run(110).forEach(drivers::send);
            drivers.answer();
            Decision taken = drivers.last(RecordType.DECISION);
            drivers.send(RecordType.PIN, new Pin(CELL, -1));
            for (int r : List.of(-1, 10)) {
                DecisionRecord foreign = (DecisionRecord) Codecs.DECISION.decodeAvro(Codecs.DECISION.encode(taken));
                foreign.setSequence(taken.sequence() + 100);
                foreign.setTo(r);
                drivers.sendBytes(Topic.CONTROL, new SingleObject<>(DecisionRecord::new).encode(foreign));
            }
            plant.run(20).forEach(drivers::send);

            assertThat(drivers.all(RecordType.REJECT))
                    .hasSize(3)
                    .allMatch(reject -> reject.reason().contains("r = "));
            assertThat(drivers.last(RecordType.CELL_STATUS).redundancy()).isEqualTo(taken.to());
        }
    }
}
