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
        "AS923,3,9,125,115",
        "EU868,13,5,125,222",
        "US915,7,6,125,222",
        "AU915,10,5,125,222",
        "CN470,1,11,125,23",
        "CN470,6,7,500,222",
        "CN779,6,7,250,222",
        "EU433,12,6,125,222",
        "IN865,3,9,125,115",
        "KR920,2,10,125,51",
        "RU864,6,7,250,222"
    })
    void shouldKnowRegionalDataRates(Region region, int dataRate, int spreadingFactor, int bandwidthKhz, int bytes) {
        assertThat(region.modulation(dataRate)).isEqualTo(new Modulation(spreadingFactor, 1000 * bandwidthKhz, 1));
        assertThat(region.maxPayloadBytes(region.modulation(dataRate))).isEqualTo(bytes);
    }

    /** By hand from the data sheets' and the Regional Parameters' formulas, for a frame of 23 bytes. */
    @Test
    void shouldTimeTheOtherWaveforms() {
        // 22.25 symbols and 10 blocks of 5, of 0.256 ms each.
        assertThat(Modulation.of(5).airtimeMs(23)).isCloseTo(18.496, within(1e-9));
        // 20.25 symbols and 39 for 192 bits, of 1024 / 812 ms each.
        assertThat(new Modulation(10, 812_000, 4).airtimeMs(23)).isCloseTo(74.719, within(1e-3));
        assertThat(Modulation.FSK.airtimeMs(23)).isCloseTo(5.44, within(1e-9));
        // 3 headers and 13 fragments, or 2 and 7.
        assertThat(Modulation.lrFhss(137_000, Modulation.ONE_THIRD).airtimeMs(23))
                .isCloseTo(2031.616, within(1e-9));
        assertThat(Modulation.lrFhss(137_000, Modulation.TWO_THIRDS).airtimeMs(23))
                .isCloseTo(1183.744, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "EU868,7,FSK,222",
        "EU868,8,LR-FHSS,50",
        "EU868,11,LR-FHSS,115",
        "US915,6,LR-FHSS,125",
        "AU915,7,LR-FHSS,50",
        "ISM2400,2,SF10,220",
        "ISM2400,1,SF11,115"
    })
    void shouldKnowTheOtherDataRates(Region region, int dataRate, String label, int bytes) {
        assertThat(region.modulation(dataRate).label()).isEqualTo(label);
        assertThat(region.maxPayloadBytes(region.modulation(dataRate))).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource({"us915_1,US915", "AS923-2,AS923", "cn470_10,CN470", "KR_920_923,KR920", "ism2400,ISM2400", "campus,"})
    void shouldKnowBothServersNamesOfRegions(String name, Region region) {
        assertThat(Region.named(name)).isEqualTo(region);
    }

    @ParameterizedTest
    @CsvSource({
        "868100,EU868",
        "865062,IN865",
        "903900,US915",
        "916800,AU915",
        "922300,KR920",
        "923200,AS923",
        "433175,EU433",
        "486300,CN470",
        "779500,CN779",
        "2403000,ISM2400",
        "169400,"
    })
    void shouldGuessARegionFromItsDefaultChannels(long khz, Region region) {
        assertThat(Region.likelyAt(1000 * khz)).isEqualTo(region);
    }
}
