package org.loratwin.connectors.event;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;
import org.loratwin.twin.radio.Signal;

/** Gathers what an event or a row says about the radio, in whichever units. NaN and 0 stand for "not told". */
public final class RadioFields {
    private static final Pattern WAVEFORM = Pattern.compile("(?i)SF\\s?(\\d{1,2})(?:\\W?BW\\s?(\\d{1,4}))?");

    /** Leaves room for two antennas a gateway, and keeps a huge event cheap. */
    private static final int MAX_COPIES = 2 * GatewayReception.MAX_PER_UPLINK;

    /** Helium's IDs are the longest in use, at 52. IDs are stored with each frame, so a longer one ends in its hash. */
    private static final int MAX_ID_CHARS = 64;

    private int spreadingFactor;
    private int bandwidthHz = 125_000;
    private int codingRate = 1;
    private int dataRate = -1;
    private Modulation.Kind kind = Modulation.Kind.LORA;
    private int channelWidthHz = 137_000;
    private @Nullable Region ownRegion;
    private String unknownRegion = "";
    private long gatewayLagMs;
    private @Nullable RadioFields ownLink;
    private long frequencyHz;
    private double rssiDbm = Double.NaN;
    private double snrDb = Double.NaN;
    private int unnamedCopies;
    private int toldGateways;
    private final List<GatewayReception> namedCopies = new ArrayList<>();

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

    /** Takes a fraction such as "4/5", "CR_4_5", "4/8LI" or "1/3". */
    public void codingRate(String text) {
        int end = text.endsWith("LI") ? text.length() - 2 : text.length();
        int data = end < 3 ? 0 : text.charAt(end - 3) - '0';
        int all = end < 3 ? 0 : text.charAt(end - 1) - '0';
        if (data >= 1 && all > data && all <= 8 && 4 * all % data == 0) {
            codingRate = 4 * all / data - 4;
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
    void notLora(Modulation.Kind other) {
        kind = other;
    }

    /** Takes the width in Hz of the channel in which LR-FHSS hops. */
    void channelWidth(double hz) {
        if (hz >= 7000 && hz <= 2e6) {
            channelWidthHz = (int) hz;
        }
    }

    /** Takes how long before the server the gateways say that they had the frame. */
    void gatewayLag(long ms) {
        gatewayLagMs = ms;
    }

    /** Marks all else as being about a relay's link to the gateways, and returns the fields of the device's own link. */
    RadioFields relayed() {
        ownLink = new RadioFields();
        // Protobuf and its JSON leave out a data rate of 0.
        ownLink.dataRate = 0;
        return ownLink;
    }

    /** Takes Hz, kHz or MHz. */
    public void frequency(double value) {
        double hz = value < 1e4 ? value * 1e6 : value < 1e7 ? value * 1e3 : value;
        // Channels lie on a grid of 100 Hz, and Helium's floats miss it by a little.
        if (hz > 1e8 && hz < 1e10) {
            frequencyHz = Math.round(hz / 100) * 100;
        }
    }

    /** Takes a name such as "eu868", "US915_1" or "AS923-2". ChirpStack's users may also make one up. */
    public void region(String name) {
        Region known = Region.named(name);
        if (known != null) {
            ownRegion = known;
        } else if (!name.isEmpty()) {
            unknownRegion = name.substring(0, Math.min(name.length(), MAX_ID_CHARS));
        }
    }

    /**
     * Adds one antenna's copy.
     *
     * @param gatewayId empty if unknown
     */
    public void heard(String gatewayId, double rssi, double snr) {
        // No gateway hears 0 dBm: it is how an absent value is written.
        double power = rssi < 0 && rssi > -200 ? rssi : Double.NaN;
        double ratio = Math.abs(snr) < 100 ? snr : Double.NaN;
        if (gatewayId.isEmpty() || namedCopies.size() == MAX_COPIES) {
            unnamedCopies++;
        } else {
            namedCopies.add(new GatewayReception(gatewayId(gatewayId), (float) power, (float) ratio));
        }
        if (Double.isNaN(rssiDbm) || (!Double.isNaN(power) && strength(power, ratio) > strength(rssiDbm, snrDb))) {
            rssiDbm = power;
            snrDb = ratio;
        }
    }

    /** Sets the number of gateways, for a source that gives it in place of their copies. */
    public void gateways(int count) {
        toldGateways = count;
    }

    /** Returns the signal power by which copies of a frame are ranked. */
    public static double strength(double rssi, double snr) {
        return Double.isNaN(snr) ? rssi : Signal.powerDbm(rssi, snr);
    }

    /** Returns an EUI, which has 16 characters in hex and 12 in base64, in lower-case hex; any other ID as it stands. */
    public static String gatewayId(String text) {
        String eui = text.length() == 16 || text.length() == 12 ? FieldValues.hexId(text, 8) : null;
        if (eui != null) {
            return eui;
        }
        return text.length() <= MAX_ID_CHARS
                ? text
                : text.substring(0, MAX_ID_CHARS - Integer.BYTES * 2)
                        + HexFormat.of().toHexDigits(text.hashCode());
    }

    /**
     * Returns the reception.
     *
     * @param given the user's region, which wins over the event's own
     * @param zerosOmitted whether the source leaves out an SNR of 0
     */
    public Reception reception(@Nullable Region given, boolean zerosOmitted) {
        Region region = given != null ? given : ownRegion;
        if (ownLink != null) {
            ownLink.ownRegion = ownRegion;
            ownLink.unknownRegion = unknownRegion;
            ownLink.gatewayLagMs = gatewayLagMs;
            return ownLink.reception(given, zerosOmitted);
        }
        String doubt = null;
        if (region == null) {
            Region likely = Region.likelyAt(frequencyHz);
            // No other region has US915's channels, and EU868 is what events without a region are taken for.
            boolean plain = frequencyHz == 0 || likely == Region.US915 || likely == Region.EU868;
            doubt = plain && unknownRegion.isEmpty() ? null : unknownRegion;
            region = likely == Region.EU868 ? null : likely;
        }
        Modulation modulation = modulation(Objects.requireNonNullElse(region, Region.EU868));
        boolean otherModulation = modulation != null && !modulation.lora();
        double snr = Double.isNaN(snrDb) && zerosOmitted && !Double.isNaN(rssiDbm) ? 0 : snrDb;
        if (zerosOmitted || otherModulation) {
            namedCopies.replaceAll(copy -> withImpliedSnr(copy, otherModulation));
        }
        List<GatewayReception> heardBy = GatewayReception.strongestFirst(namedCopies);
        return new Reception(
                modulation,
                region,
                frequencyHz == 0 ? null : frequencyHz,
                Double.isNaN(rssiDbm) ? null : rssiDbm,
                otherModulation || Double.isNaN(snr) ? null : snr,
                toldGateways > 0 ? toldGateways : heardBy.size() + unnamedCopies,
                heardBy.size() > GatewayReception.MAX_PER_UPLINK
                        ? heardBy.subList(0, GatewayReception.MAX_PER_UPLINK)
                        : heardBy,
                doubt,
                gatewayLagMs);
    }

    private @Nullable Modulation modulation(Region region) {
        return switch (kind) {
            case FSK -> Modulation.FSK;
            case LR_FHSS ->
                Modulation.lrFhss(
                        channelWidthHz,
                        codingRate == Modulation.TWO_THIRDS ? Modulation.TWO_THIRDS : Modulation.ONE_THIRD);
            case LORA ->
                spreadingFactor > 0
                        ? new Modulation(spreadingFactor, bandwidthHz, Math.min(codingRate, 4))
                        : region.modulation(dataRate);
        };
    }

    /** Only LoRa has an SNR, and there a source that omits zeros means 0 dB by none. */
    private static GatewayReception withImpliedSnr(GatewayReception copy, boolean otherModulation) {
        if (otherModulation) {
            return new GatewayReception(copy.gatewayId(), copy.rssiDbm(), Float.NaN);
        }
        return Float.isNaN(copy.snrDb()) && !Float.isNaN(copy.rssiDbm())
                ? new GatewayReception(copy.gatewayId(), copy.rssiDbm(), 0)
                : copy;
    }
}
