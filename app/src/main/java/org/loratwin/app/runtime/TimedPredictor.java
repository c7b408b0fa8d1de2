package org.loratwin.app.runtime;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Predictor;

/** Counts a predictor's predictions and the time that they and their joint checks take. */
final class TimedPredictor implements Predictor {
    private final Predictor predictor;
    private final LongAdder predictions;
    private final DoubleAdder seconds;

    TimedPredictor(Predictor predictor) {
        this(predictor, new LongAdder(), new DoubleAdder());
    }

    private TimedPredictor(Predictor predictor, LongAdder predictions, DoubleAdder seconds) {
        this.predictor = predictor;
        this.predictions = predictions;
        this.seconds = seconds;
    }

    @Override
    public Predictor forLiveSite(String siteId) {
        return new TimedPredictor(predictor.forLiveSite(siteId), predictions, seconds);
    }

    @Override
    public Prediction predict(CellSnapshot snapshot, long seed) {
        try {
            return timed(() -> predictor.predict(snapshot, seed));
        } finally {
            predictions.increment();
        }
    }

    @Override
    public JointCheck jointCheck(CellSnapshot snapshot, long seed) {
        JointCheck check = timed(() -> predictor.jointCheck(snapshot, seed));
        return redundancies -> timed(() -> check.losses(redundancies));
    }

    private <T> T timed(Supplier<T> work) {
        long startNs = System.nanoTime();
        try {
            return work.get();
        } finally {
            seconds.add((System.nanoTime() - startNs) / 1e9);
        }
    }

    long predictions() {
        return predictions.sum();
    }

    double seconds() {
        return seconds.sum();
    }
}
