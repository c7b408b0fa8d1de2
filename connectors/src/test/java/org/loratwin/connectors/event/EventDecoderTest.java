package org.loratwin.connectors.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.frame.Device;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;
import org.loratwin.twin.radio.Modulation;
import org.loratwin.twin.radio.Region;

class EventDecoderTest {
    private static final String V4 = "'time':'2024-03-12T08:00:00+00:00','deviceInfo':{'devEui':'00aa00bb00cc00dd'}";
    private static final String V3 = "'applicationID':'7','deviceName':'pump','devEUI':'00aa00bb00cc00dd'";
    private static final String TTS =
            "'end_device_ids':{'device_id':'pump','application_ids':{'application_id':'plant'}},'received_at':'2024-03-12T08:00:00Z'";

    private final EventDecoder decoder =
            new EventDecoder(null, Instant.parse("2025-01-01T00:00:00Z").toEpochMilli());

    private Event decode(String singleQuoted) {
        return decoder.message(singleQuoted.replace('\'', '"').getBytes(UTF_8), null);
    }

    private Uplink uplink(String singleQuoted) {
        return ((Event.Up) decode(singleQuoted)).uplink();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{" + V4 + ",'devAddr':'01ab02cd'}",
                "{" + V4 + ",'margin':10,'batteryLevel':75.5}",
                "{" + V4 + ",'level':'WARNING','code':'UPLINK_F_CNT_RETRANSMISSION','context':{'f_cnt_up':'4'}}",
                "{" + V4 + ",'queueItemId':'x','fCntDown':3,'gatewayId':'01','txInfo':{'frequency':868100000}}",
                "{" + V4 + ",'queueItemId':'x','acknowledged':true}",
                "{" + V4 + ",'location':{'latitude':1}}",
                "{'devEui':'00aa00bb00cc00dd','confirmed':false,'fPort':10,'data':'QRcC'}",
                "{" + V3 + ",'type':'UPLINK_FCNT_RESET','error':'frame-counter did not increment','fCnt':4}",
                "{" + V3 + ",'devAddr':'01ab02cd','rxInfo':[{'rssi':-90}],'txInfo':{'frequency':868100000,'dr':5}}",
                "{" + V3 + ",'acknowledged':true,'fCnt':4}",
                "{" + V3 + ",'fCnt':4,'gatewayID':'01','txInfo':{'frequency':868100000}}",
                "{" + V3 + ",'margin':6,'batteryLevel':75}",
                "{" + V3 + ",'location':{'latitude':1},'fCnt':4}",
                "{" + TTS + ",'join_accept':{'session_key_id':'AX=='}}",
                "{" + TTS + ",'downlink_sent':{'f_port':10,'f_cnt':4,'frm_payload':'QRcC'}}",
                "{" + TTS + ",'uplink_normalized':{'f_port':10,'f_cnt':4}}",
                "{" + TTS + ",'uplink_message':{'f_port':1},'simulated':true}",
                "{'type':'join','dev_eui':'00AA00BB00CC00DD','name':'pump','fcnt':0,'port':0,'reported_at':1710230400000,'hotspots':[]}"
            })
    void anEventOfAnotherTypeIsNoUplink(String event) {
        assertThat(decode(event)).isInstanceOf(Event.Other.class);
    }

    @Test
    void aBinaryEventOfAnotherTypeIsNoUplink() {
        assertThat(SentFrame.frame(4).otherProtobuf())
                .allSatisfy(event -> assertThat(decoder.message(event, null)).isInstanceOf(Event.Other.class));
    }

    @Test
    void anOmittedNumberIsZero() {
        Uplink first =
                uplink("{" + V4 + ",'devAddr':'01ab02cd','rxInfo':[{'rssi':-90}],'txInfo':{'frequency':868100000}}");

        assertThat(first.counter()).isZero();
        assertThat(first.port()).isZero();
        assertThat(first.payload()).isEmpty();
        assertThat(first.reception().snrDb()).isZero();
        assertThat(first.reception().modulation().spreadingFactor()).isEqualTo(12);
    }

    @Test
    void fskHasNoSnrAndNoSpreadingFactor() {
        Reception heard = uplink(
                        "{" + V4
                                + ",'fCnt':1,'dr':7,'rxInfo':[{'rssi':-90}],'txInfo':{'modulation':{'fsk':{'datarate':50000}}}}")
                .reception();

        assertThat(heard.snrDb()).isNull();
        assertThat(heard.modulation()).isEqualTo(Modulation.FSK);
    }

    @Test
    void theThingsStackGivesLrFhssAndItsBand() {
        Reception heard = uplink(
                        "{" + TTS
                                + ",'uplink_message':{'f_cnt':1,'version_ids':{'band_id':'AS_923_2'},'settings':{'frequency':'916800000','data_rate':{'lrfhss':{'operating_channel_width':336000,'coding_rate':'2/3'}}}}}")
                .reception();

        assertThat(heard.modulation()).isEqualTo(Modulation.lrFhss(336_000, Modulation.TWO_THIRDS));
        assertThat(heard.region()).isEqualTo(Region.AS923);
        assertThat(heard.unknownRegion()).isNull();
    }

    @Test
    void aRegionThatAUserNamedIsGuessedFromTheFrequency() {
        Reception heard = uplink(
                        "{" + V4 + ",'fCnt':1,'dr':1,'regionConfigId':'campus','txInfo':{'frequency':903900000}}")
                .reception();

        assertThat(heard.region()).isEqualTo(Region.US915);
        assertThat(heard.unknownRegion()).isEqualTo("campus");
    }

    @Test
    void aRelayedDeviceHasItsOwnLinkInProtobufToo() {
        UnknownFieldSet relay = UnknownFieldSet.newBuilder()
                .addField(1, bytes(ByteString.copyFromUtf8("00aa00dd00000001")))
                .addField(5, UnknownFieldSet.Field.newBuilder().addVarint(-104).build())
                .build();
        UnknownFieldSet device = UnknownFieldSet.newBuilder()
                .addField(8, bytes(ByteString.copyFromUtf8("00aa00bb00cc00dd")))
                .build();
        byte[] event = UnknownFieldSet.newBuilder()
                .addField(3, bytes(device.toByteString()))
                .addField(6, UnknownFieldSet.Field.newBuilder().addVarint(5).build())
                .addField(14, bytes(relay.toByteString()))
                .build()
                .toByteArray();
        Reception heard = ((Event.Up) decoder.protobuf(event, 0, event.length, "up"))
                .uplink()
                .reception();

        assertThat(heard.modulation()).isEqualTo(Modulation.of(12));
        assertThat(heard.rssiDbm()).isEqualTo(-104);
    }

    private static UnknownFieldSet.Field bytes(ByteString value) {
        return UnknownFieldSet.Field.newBuilder().addLengthDelimited(value).build();
    }

    @Test
    void theLargestCounterIsKept() {
        assertThat(uplink("{" + V4 + ",'fCnt':4294967295}").counter()).isEqualTo(4_294_967_295L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "4294967296", "1.5", "'many'", "[1]", "true"})
    void aBadCounterIsRejected(String counter) {
        assertThatThrownBy(() -> decode("{" + V4 + ",'fCnt':" + counter + "}")).hasMessageContaining("frame counter");
    }

    @Test
    void aServerThatWritesZerosMustGiveTheCounter() {
        assertThatThrownBy(() -> decode("{" + V3 + ",'fPort':1,'adr':true,'data':'AQ=='}"))
                .hasMessage("the uplink has no frame counter");
    }

    @Test
    void aDeviceWithNoEuiIsKnownByItsApplicationAndId() {
        Event.Up up = (Event.Up) decode("{" + TTS + ",'uplink_message':{'session_key_id':'AX=='}}");

        assertThat(up.uplink().device()).isEqualTo(new Device("plant/pump", "pump", "plant", "plant"));
        assertThat(up.uplink().sessionKey()).isEqualTo("AX==");
        assertThat(up.serverDeviceId()).isEqualTo("pump");
    }

    @Test
    void aDataRateIsReadInTheRegionThatTheFrequencyShows() {
        assertThat(uplink("{" + V3 + ",'fCnt':1,'fPort':1,'txInfo':{'frequency':902300000,'dr':0}}")
                        .reception()
                        .modulation()
                        .spreadingFactor())
                .isEqualTo(10);
    }

    @Test
    void theLimitsAreNamed() {
        assertThatThrownBy(() -> decode("{" + V4 + ",'object':" + "[".repeat(64) + "]".repeat(64) + "}"))
                .hasMessageContaining("64 levels");
        assertThatThrownBy(() -> decode("{" + V4 + ",'x':'" + "a".repeat(1 << 20) + "'}"))
                .hasMessageContaining("1 MiB");
        assertThat(decode("{" + V4 + ",'fCnt':1,'object':" + "[".repeat(63) + "]".repeat(63) + "}"))
                .isInstanceOf(Event.Up.class);
    }

    @Property(seed = "1", tries = 3000)
    void damageGivesAnEventOrAReason(@ForAll long seed) {
        Random random = new Random(seed);
        SentFrame frame = SentFrame.frame(3);
        byte[] bytes = List.of(
                        frame.protobuf(),
                        frame.chirpStackV4().getBytes(UTF_8),
                        frame.thingsStack().getBytes(UTF_8),
                        frame.helium().getBytes(UTF_8),
                        frame.chirpStackV3().getBytes(UTF_8))
                .get(random.nextInt(5));
        for (int i = random.nextInt(4); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        try {
            if (decoder.message(bytes, null) instanceof Event.Up up) {
                assertThat(up.uplink().counter()).isBetween(0L, 0xFFFF_FFFFL);
            }
        } catch (BadEventException e) {
            assertThat(e.reason()).isNotBlank().hasSizeLessThan(300);
        }
    }
}
