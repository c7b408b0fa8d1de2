package org.loratwin.app.runtime;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import org.loratwin.twin.predict.CellSnapshot;
import org.loratwin.twin.predict.JointCheck;
import org.loratwin.twin.predict.Prediction;
import org.loratwin.twin.predict.Predictor;

/** Counts a predictor's predictions and the time that they take. */
final class TimedPredictor implements Predictor {
    private final Predictor predictor;
    private final LongAdder predictions = new LongAdder();
    private final DoubleAdder seconds = new DoubleAdder();

    TimedPredictor(Predictor predictor) {
        this.predictor = predictor;
    }

    @Override
    public Prediction predict(CellSnapshot snapshot, long seed) {
        long startNs = System.nanoTime();
        try {
            return predictor.predict(snapshot, seed);
        } finally {
            seconds.add((System.nanoTime() - startNs) / 1e9);
            predictions.increment();
        }
    }

    @Override
    public JointCheck jointCheck(CellSnapshot snapshot, long seed) {
        return predictor.jointCheck(snapshot, seed);
    }

    long predictions() {
        return predictions.sum();
    }

    double seconds() {
        return seconds.sum();
    }
}
