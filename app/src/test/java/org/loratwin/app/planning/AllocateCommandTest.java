package org.loratwin.app.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.CommandRun;

class AllocateCommandTest {
    private static CommandRun allocate(String flags) {
        return CommandRun.of((Object[]) ("allocate " + flags).strip().split(" "));
    }

    @Test
    void thePapersPlantGetsEveryOptionAndAChoice() {
        JsonNode result = allocate("--json").json();

        assertThat(List.of("rMax", "rStar", "rTilde", "targetMet", "bindingLimit"))
                .map(name -> result.get(name).asText())
                .containsExactly("9", "6", "8", "true", "DELAY");
        assertThat(result.get("options")).hasSize(10);
        JsonNode eight = result.get("options").get(8);
        assertThat(eight.get("airtimeMs").asDouble()).isCloseTo(247.808, within(1e-9));
        assertThat(eight.get("frameLoss").asDouble()).isCloseTo(0.3363, withinPercentage(1));
        assertThat(eight.get("mlr").asDouble()).isCloseTo(Math.pow(0.3363, 9), withinPercentage(2));
        assertThat(eight.get("energyMj").asDouble()).isCloseTo(247.808 * 0.132, withinPercentage(0.1));
    }

    @Test
    void itWarnsWhatPeriodicSensorsLoseAndWhichJitterCuresIt() {
        JsonNode counted = allocate("--json").json().get("counted");

        assertThat(counted.get("mlr").asDouble()).isCloseTo(5.7e-3, withinPercentage(25));
        assertThat(counted.get("jitterSeconds").asDouble()).isBetween(0.5, 2.0);
        assertThat(counted.get("mlrWithJitter").asDouble()).isLessThanOrEqualTo(0.001);
        assertThat(allocate("--sensors 40").out())
                .contains("<- use this", "With no jitter, the counted MLR at r = 3", "Jitter of");
    }

    @ParameterizedTest
    @CsvSource({
        "--model paper --sensitivity -125.5 --sensors 160, 7, 8, true",
        "--model paper --sensitivity -125.5 --sensors 80 --fading-m 1.5, 4, 8, true",
        "--model paper --sensitivity -125.5 --sensors 120 --distance 50.5 --capture-ratio 1, 4, 8, true",
        "--target 0.01 --sensors 100, 3, 3, true",
        "--sensors 160, 8, 8, false",
        "--target-energy 30, 1, 3, true",
        "--target-energy 20, 3, 3, false",
        "--overhead 13, 0, 0, false"
    })
    void flagsReachTheChoice(String flags, int rStar, int rTilde, boolean targetMet) {
        JsonNode result = allocate(flags + " --json").json();

        assertThat(tuple(
                        result.get("rStar").asInt(),
                        result.get("rTilde").asInt(),
                        result.get("targetMet").asBoolean()))
                .isEqualTo(tuple(rStar, rTilde, targetMet));
    }

    @Test
    void eachSpreadingFactorIsAllocatedAlone() {
        JsonNode cells = allocate("--sf 9,10 --sensors 500,40 --json").json().get("cells");

        assertThat(cells).hasSize(2);
        assertThat(cells.get(0).get("options"))
                .isEqualTo(allocate("--sf 9 --sensors 500 --sensitivity auto --json")
                        .json()
                        .get("options"));
        assertThat(cells.get(1).get("rTilde").asInt()).isEqualTo(3);
    }

    @Test
    void oneSensorMoreThanTheMostMissesTheTarget() {
        JsonNode result = allocate("--max-sensors --json").json();
        int most = result.get("maxSensors").asInt();

        assertThat(most).isBetween(140, 159);
        assertThat(allocate("--json --sensors " + most).json().get("targetMet").asBoolean())
                .isTrue();
        assertThat(allocate("--json --sensors " + (most + 1))
                        .json()
                        .get("targetMet")
                        .asBoolean())
                .isFalse();
        // The reference counts 4.4e-4 at 40 sensors, and 5.7e-3 at 100.
        assertThat(result.get("maxSensorsPeriodic").asInt()).isBetween(41, 80);
    }

    @Test
    void theLookupTableIsCsv() {
        List<String> lines = allocate("--table --table-distances 50.5:60.5:10 --table-sensors 40:160:60")
                .out()
                .lines()
                .toList();

        assertThat(lines)
                .hasSize(7)
                .startsWith(
                        "spreadingFactor,distanceM,meanPowerDbm,sensors,rStar,rTilde,targetMet",
                        "10,50.5,-116.57,40,3,3,true",
                        "10,50.5,-116.57,100,6,8,true",
                        "10,50.5,-116.57,160,8,8,false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --target 0                      | --target | above 0 and below 1
            --target NaN                    | --target | above 0 and below 1
            --target 0.1 --target-energy 30 | --target-energy | exclude
            --target-energy -1              | --target-energy | from 0.001
            --model best                    | --model | OVERLAP, PAPER
            --distance 57:44                | --distance | LOW:HIGH
            --distance 0                    | --distance | from 0.1
            --table-sensors 1:2             | --table-sensors | FROM:TO:STEP
            """)
    void badInputNamesTheFlagAndWhatIsAllowed(String flags, String flag, String allowed) {
        allocate(flags).assertRefused(flag, allowed);
    }
}
