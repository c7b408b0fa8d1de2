package org.loratwin.benchmarks.cause;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class PlantedFaultTest {
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE_BUT_SENSORS_AT_THE_EDGE_OF_REACH")
    void isNamedFirstWithAboutTheFramesThatItTook(PlantedFault fault) {
        PlantedFault.Result result = fault.run(2001);

        assertThat(result.namedFirst()).isTrue();
        assertThat(result.falseCauses()).isZero();
        assertThat(result.namedFrames()).isCloseTo((double) result.plantedFrames(), withinPercentage(25));
    }
}
