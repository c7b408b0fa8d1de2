package org.loratwin.twin.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulationTest {
    @ParameterizedTest
    @CsvSource({
        "7,125,23,61.696",
        "7,125,255,399.616",
        "8,500,33,33.408",
        "9,125,64,390.144",
        "10,125,24,370.688",
        "10,125,25,411.648",
        "11,125,23,823.296",
        "12,125,64,2793.472",
        "10,125,1,206.848",
        "10,125,4,206.848",
        "10,125,5,247.808",
        "10,125,9,247.808",
        "10,125,10,288.768"
    })
    void shouldMatchSemtechAirtime(int spreadingFactor, int bandwidthKhz, int frameBytes, double airtimeMs) {
        assertThat(new Modulation(spreadingFactor, 1000 * bandwidthKhz, 1).airtimeMs(frameBytes))
                .isCloseTo(airtimeMs, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"-110,-10,-120.41", "-100,0,-103.01", "-80,10,-80.41", "-90,NaN,-90"})
    void shouldTakeNoiseOutOfRssi(double rssiDbm, double snrDb, double signalDbm) {
        assertThat(Signal.powerDbm(rssiDbm, snrDb)).isCloseTo(signalDbm, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({
        "EU868,0,12,125,51",
        "EU868,3,9,125,115",
        "EU868,6,7,250,222",
        "US915,0,10,125,11",
        "US915,1,9,125,53",
        "US915,4,8,500,222",
        "AU915,6,8,500,222",
        "AS923,3,9,125,115"
    })
    void shouldKnowRegionalDataRates(Region region, int dataRate, int spreadingFactor, int bandwidthKhz, int bytes) {
        assertThat(region.modulation(dataRate)).isEqualTo(new Modulation(spreadingFactor, 1000 * bandwidthKhz, 1));
        assertThat(region.maxPayloadBytes(region.modulation(dataRate))).isEqualTo(bytes);
    }

    @Test
    void shouldKnowNoWaveformForFsk() {
        assertThat(Region.EU868.modulation(7)).isNull();
    }
}
