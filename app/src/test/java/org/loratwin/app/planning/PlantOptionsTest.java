package org.loratwin.app.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.CommandRun;

class PlantOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sensors 0                | --sensors | from 1
            --sensors 1,2,3 --sf 7,8   | --sensors | one for each --sf
            --sensors many             | --sensors | many
            --area 42:30               | --area | LOW:HIGH
            --area wide                | --area | LOW:HIGH
            --sf 6                     | --sf | from 7 to 12
            --sf 9,9                   | --sf | different
            --bandwidth 125000         | --bandwidth | from 7.8 to 500
            --coding-rate 4/9          | --coding-rate | 4/8
            --channels 0               | --channels | from 1
            --period 30                | --period | such as 30s
            --period 3weeks            | --period | ms, s, m, h or d
            --period 0                 | --period | from 0.001s
            --period 10s               | --duty-cycle | at least 20.7s
            --sf 12                    | --duty-cycle | even at r = 0
            --region US915 --sf 11     | --region | dwell time
            --measurement-bytes 256    | --measurement-bytes | from 1 to 255
            --overhead -1              | --overhead | from 0
            --memory -1                | --memory | from 0
            --max-delay -5s            | --max-delay | from 0
            --duty-cycle 2             | --duty-cycle | to 1
            --fading-m 0.4             | --fading-m | from 0.5
            --fading-m NaN             | --fading-m | from 0.5
            --path-loss-exponent 0     | --path-loss-exponent | from 1 to 8
            --power Infinity           | --power | to 40
            --sensitivity 132          | --sensitivity | from -300 to 0
            --capture-ratio 0.25       | --capture-ratio | from 1
            """)
    void bothCommandsNameTheFlagAndWhatIsAllowed(String flags, String flag, String allowed) {
        for (String command : List.of("allocate", "simulate")) {
            CommandRun.of((Object[]) (command + " " + flags).split(" ")).assertRefused(flag, allowed);
        }
    }

    /** By Semtech's formula, worked by hand. */
    @ParameterizedTest
    @CsvSource({
        "--sf 7 --overhead 13 --measurement-bytes 10, 61.696",
        "--sf 7 --region EU868 --measurement-bytes 10, 61.696",
        "--sf 8 --bandwidth 500 --measurement-bytes 33, 33.408",
        "--sf 10 --coding-rate 4/8, 231.424",
        "--sf 12 --bandwidth 250 --period 5m --measurement-bytes 6, 495.616"
    })
    void theWaveformReachesTheAirtime(String flags, double airtimeMs) {
        JsonNode result = CommandRun.of((Object[]) ("allocate --json --sensors 1 " + flags).split(" "))
                .json();

        assertThat(result.at("/options/0/airtimeMs").asDouble()).isCloseTo(airtimeMs, within(1e-6));
    }
}
