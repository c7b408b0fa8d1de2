package org.loratwin.connectors.event;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Signal;

/** Gathers what an event or a row says about the radio, in whichever units. NaN and 0 stand for "not told". */
public final class RadioFields {
    private static final Pattern WAVEFORM = Pattern.compile("(?i)SF\\s?(\\d{1,2})(?:\\W?BW\\s?(\\d{1,4}))?");
    private static final List<Region> REGIONS = List.of(Region.values());

    private int spreadingFactor;
    private int bandwidthHz = 125_000;
    private int codingRate = 1;
    private int dataRate = -1;
    private boolean otherModulation;
    private @Nullable Region ownRegion;
    private long frequencyHz;
    private double rssiDbm = Double.NaN;
    private double snrDb = Double.NaN;
    private int gateways;
    private int[] gatewayHashes = new int[4];

    public void spreadingFactor(double value) {
        if (value >= 5 && value <= 12) {
            spreadingFactor = (int) value;
        }
    }

    /** Takes Hz or kHz. */
    public void bandwidth(double value) {
        double hz = value < 2000 ? value * 1000 : value;
        if (hz >= 7000 && hz <= 2e6) {
            bandwidthHz = (int) hz;
        }
    }

    /** Takes "4/5" or "CR_4_5". */
    public void codingRate(String text) {
        int last = text.isEmpty() ? 0 : text.charAt(text.length() - 1) - '4';
        if (last >= 1 && last <= 4 && text.indexOf('4') >= 0) {
            codingRate = last;
        }
    }

    public void dataRate(double index) {
        if (index >= 0 && index < 16) {
            dataRate = (int) index;
        }
    }

    /** Takes "SF8BW125" or "SF8", and returns whether the text was such. */
    public boolean waveform(String text) {
        Matcher parts = WAVEFORM.matcher(text);
        if (!parts.lookingAt()) {
            return false;
        }
        spreadingFactor(Integer.parseInt(parts.group(1)));
        if (parts.group(2) != null) {
            bandwidth(Integer.parseInt(parts.group(2)));
        }
        return true;
    }

    /** Marks the frame as FSK or LR-FHSS, which have neither spreading factor nor SNR. */
    void notLora() {
        otherModulation = true;
    }

    /** Takes Hz, kHz or MHz. */
    public void frequency(double value) {
        double hz = value < 1e4 ? value * 1e6 : value < 1e7 ? value * 1e3 : value;
        // Channels lie on a grid of 100 Hz, and Helium's floats miss it by a little.
        if (hz > 1e8 && hz < 1e10) {
            frequencyHz = Math.round(hz / 100) * 100;
        }
    }

    /** Takes a name such as "eu868", "US915_1" or "AS923-2". */
    void region(String name) {
        for (Region known : REGIONS) {
            if (name.regionMatches(true, 0, known.name(), 0, known.name().length())) {
                ownRegion = known;
            }
        }
    }

    /**
     * Adds one antenna's copy.
     *
     * @param gatewayHash equal for the antennas of one gateway; 0 if unknown
     */
    public void heard(int gatewayHash, double rssi, double snr) {
        count(gatewayHash);
        // No gateway hears 0 dBm: it is how an absent value is written.
        double power = rssi < 0 && rssi > -200 ? rssi : Double.NaN;
        double ratio = Math.abs(snr) < 100 ? snr : Double.NaN;
        if (Double.isNaN(rssiDbm) || (!Double.isNaN(power) && strength(power, ratio) > strength(rssiDbm, snrDb))) {
            rssiDbm = power;
            snrDb = ratio;
        }
    }

    /** Sets the number of gateways, for a source that gives it in place of their copies. */
    public void gateways(int count) {
        gateways = count;
    }

    /** Returns the signal power by which copies of a frame are ranked. */
    public static double strength(double rssi, double snr) {
        return Double.isNaN(snr) ? rssi : Signal.powerDbm(rssi, snr);
    }

    private void count(int gatewayHash) {
        // No real frame has hundreds of copies, so comparing with the first few keeps a huge event cheap.
        for (int i = 0; gatewayHash != 0 && i < Math.min(gateways, 256); i++) {
            if (gatewayHashes[i] == gatewayHash) {
                return;
            }
        }
        if (gateways == gatewayHashes.length) {
            gatewayHashes = Arrays.copyOf(gatewayHashes, 2 * gateways);
        }
        gatewayHashes[gateways++] = gatewayHash;
    }

    /**
     * Returns the reception.
     *
     * @param given the user's region, which wins over the event's own
     * @param zerosOmitted whether the source leaves out an SNR of 0
     */
    public Reception reception(@Nullable Region given, boolean zerosOmitted) {
        Region region = given != null ? given : ownRegion;
        if (region == null && frequencyHz >= 902_000_000 && frequencyHz < 915_000_000) {
            region = Region.US915;
        }
        Modulation modulation = null;
        if (!otherModulation) {
            modulation = spreadingFactor > 0
                    ? new Modulation(spreadingFactor, bandwidthHz, codingRate)
                    : Objects.requireNonNullElse(region, Region.EU868).modulation(dataRate);
        }
        double snr = Double.isNaN(snrDb) && zerosOmitted && !Double.isNaN(rssiDbm) ? 0 : snrDb;
        return new Reception(
                modulation,
                region,
                frequencyHz == 0 ? null : frequencyHz,
                Double.isNaN(rssiDbm) ? null : rssiDbm,
                otherModulation || Double.isNaN(snr) ? null : snr,
                gateways);
    }
}
