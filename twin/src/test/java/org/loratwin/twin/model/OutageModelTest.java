package org.loratwin.twin.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutageModelTest {
    private static final int DRAWS = 200_000;

    @Test
    void theClosedFormHasItsKnownValue() {
        assertThat(OutageModel.equalDistances(-110, 1, Receiver.PAPER).interferenceOutage(0.2275328))
                .isCloseTo(0.165837, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.001, 4", "0.3, 4", "5, 4", "80, 4", "0.3, 1", "0.3, 100", "0.01, 1000"})
    void theClosedFormAgreesWithTheIntegralBesideIt(double v, double captureRatio) {
        Receiver receiver = new Receiver(-132.75, captureRatio);
        assertThat(OutageModel.equalDistances(-110, 1, receiver).interferenceOutage(v))
                .isCloseTo(
                        OutageModel.equalDistances(-110, 1 + 1e-9, receiver).interferenceOutage(v),
                        withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "44, 57, 4, 1, 4, 0.5", "44, 57, 4, 0.5, 4, 0.2", "10, 300, 3, 0.5, 4, 1.5", "5, 90, 4, 2.7, 4, 0.05",
        "70, 70, 4, 0.75, 4, 3", "100, 100, 4, 1, 2, 0.8", "80, 125, 4, 40, 1, 0.4", "1, 5000, 2.7, 8, 10, 6",
        "20, 120, 4, 2000, 4, 1"
    })
    void bothOutagesAgreeWithDrawingFrames(double near, double far, double alpha, double m, double capture, double v) {
        UniformRandomProvider random = RandomSource.XO_RO_SHI_RO_128_PP.create(7L);
        ContinuousSampler gain = AhrensDieterMarsagliaTsangGammaSampler.of(random, m, 1 / m);
        DiscreteSampler interferers = PoissonSampler.of(random, v);
        // 14 dBm at 868 MHz.
        DoubleSupplier powerMw = () -> 25.1189
                * gain.sample()
                * Math.pow(0.345383 / (4 * Math.PI * (near + (far - near) * random.nextDouble())), alpha);
        double faded = 0;
        double destroyed = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            double wanted = powerMw.getAsDouble();
            boolean hit = false;
            for (int k = interferers.sample(); k > 0 && !hit; k--) {
                hit = capture * powerMw.getAsDouble() > wanted;
            }
            faded += wanted < Math.pow(10, -13.275) ? 1.0 / DRAWS : 0;
            destroyed += hit ? 1.0 / DRAWS : 0;
        }

        OutageModel model =
                OutageModel.uniformDistances(near, far, new PathLoss(14, alpha), m, new Receiver(-132.75, capture));

        assertThat(model.fadingOutage()).isCloseTo(faded, within(samplingError(faded)));
        assertThat(model.interferenceOutage(v)).isCloseTo(destroyed, within(samplingError(destroyed)));
    }

    private static double samplingError(double share) {
        return 4 * Math.sqrt((share * (1 - share) + 1.0 / DRAWS) / DRAWS);
    }

    @Test
    void aLoneSensorMeetsNoInterference() {
        assertThat(OutageModel.equalDistances(-110, 1, Receiver.PAPER).interferenceOutage(0))
                .isZero();
    }
}
