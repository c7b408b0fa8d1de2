package org.loratwin.twin.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Points and weights that stand for a probability distribution in an integral. */
final class Quadrature {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6);

    final double[] points;
    final double[] weights;

    /** Scales the weights to a sum of 1. */
    Quadrature(double[] points, double[] weights) {
        double sum = Arrays.stream(weights).sum();
        this.points = points;
        this.weights = Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** Returns Gauss-Legendre panels of at most that width, for a density known up to a factor. */
    static Quadrature of(double from, double to, double panelWidth, DoubleUnaryOperator density) {
        int panels = Math.max(1, (int) Math.ceil((to - from) / panelWidth));
        int order = RULE.getNumberOfPoints();
        double[] points = new double[panels * order];
        double[] weights = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            int panel = i / order;
            points[i] = from + (to - from) * (panel + (RULE.getPoint(i % order) + 1) / 2) / panels;
            weights[i] = RULE.getWeight(i % order) * density.applyAsDouble(points[i]);
        }
        return new Quadrature(points, weights);
    }

    Quadrature map(DoubleUnaryOperator function) {
        return new Quadrature(Arrays.stream(points).map(function).toArray(), weights);
    }

    double mean(DoubleUnaryOperator function) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += weights[i] * function.applyAsDouble(points[i]);
        }
        return sum;
    }
}
