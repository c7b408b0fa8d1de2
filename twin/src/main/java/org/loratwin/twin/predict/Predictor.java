package org.loratwin.twin.predict;

/** Predicts what every r would lose and cost in a cell. */
public interface Predictor {
    /** Returns the same prediction for the same snapshot and seed. It may take seconds, and must be thread-safe. */
    Prediction predict(CellSnapshot snapshot, long seed);
}
