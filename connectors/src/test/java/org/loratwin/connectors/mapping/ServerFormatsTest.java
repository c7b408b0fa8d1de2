package org.loratwin.connectors.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.connectors.envelope.EventFinder;
import org.loratwin.connectors.envelope.FoundEvent;
import org.loratwin.connectors.event.Event;
import org.loratwin.connectors.event.SentFrame;
import org.loratwin.twin.BadInputException;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;
import org.loratwin.twin.frame.Uplink;

/** The events follow their makers' documentation, with invented values. */
class ServerFormatsTest {
    private static final String EUI = "02aa00fffe00010a";

    private static List<FoundEvent> find(ServerFormats formats, String json) {
        return new EventFinder(formats, null, Long.MAX_VALUE)
                .inMessage(json.replace('\'', '"').replace("@", EUI).getBytes(UTF_8), null);
    }

    private static String describe(FoundEvent finding) {
        Uplink uplink = finding.up().uplink();
        Reception heard = uplink.reception();
        return String.join(
                " ",
                uplink.device().id().replace(EUI, "EUI"),
                "" + uplink.counter(),
                "" + uplink.timeMs() / 1000,
                "" + uplink.port(),
                uplink.payload() == null ? "null" : "x" + HexFormat.of().formatHex(uplink.payload()),
                heard.modulation() == null ? "-" : "SF" + heard.modulation().spreadingFactor(),
                "" + heard.frequencyHz(),
                "" + heard.rssiDbm(),
                heard.heardBy().stream()
                        .map(GatewayReception::gatewayId)
                        .toList()
                        .toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'cmd':'cq','filter':{'EUI':'@'},'cache':[{'cmd':'gw','EUI':'@','ts':1710230400000,'fcnt':5,'seqno':9,'port':2,'encdata':'0a0b','freq':868100000,'dr':'SF9 BW125 4/5','gws':[{'gweui':'g1','rssi':-110,'snr':1},{'gweui':'g2','rssi':-90,'snr':7}]}]} \
            | EUI 5 1710230400 2 x0a0b SF9 868100000 -90.0 [g2, g1]
            {'DevEUI_uplink':{'Time':'2024-03-12T09:00:00.000+01:00','DevEUI':'@','FCntUp':'39','FCntDn':'13','SpFact':'10','LrrRSSI':'-105.0','Lrrid':'29','Lrrs':{'Lrr':{'Lrrid':'29','LrrRSSI':'-105.0','LrrSNR':'-12.75'}}}} \
            | EUI 39 1710230400 0 x SF10 null -105.0 [29]
            {'PayloadData':'Cgs=','WirelessDeviceId':'w','WirelessMetadata':{'LoRaWAN':{'DevEui':'@','FCnt':1,'Fport':3,'DataRate':'0','SpreadingFactor':10,'Frequency':'902300000','Timestamp':'2024-03-12T08:00:00Z','Gateways':[{'GatewayEui':'own','Rssi':-100,'Snr':1}],'PublicGateways':[{'Id':'public','Rssi':-80,'Snr':9}]}}} \
            | EUI 1 1710230400 3 x0a0b SF10 902300000 -80.0 [public, own]
            {'meta':{'device':'@','gateway':'g','time':1710230400.25},'params':{'port':55,'counter_up':118,'encrypted_payload':'Cgs='},'type':'uplink'} \
            | EUI 118 1710230400 55 x0a0b - null null [g]
            {'recvTime':1710230400000,'fCntDown':1,'fCntUp':0,'fPort':3,'payload':'1234','encodingType':'BASE64','dataRate':'SF9BW125','ulFrequency':868.1,'links':[{'rel':'self'}],'endDevice':{'devEui':'@'},'gwInfo':[{'gwEui':'g','rssi':-40,'rssis':null}]} \
            | EUI 0 1710230400 3 xd76df8 SF9 868100000 -40.0 [g]
            {'app_id':'a','dev_id':'pump','hardware_serial':'0000000000000000','port':1,'counter':2,'payload_raw':'Cgs=','payload_fields':{'counter':99},'metadata':{'time':'2024-03-12T08:00:00Z'}} \
            | pump 2 1710230400 1 x0a0b - null null []
            {'rxpk':[{'tmst':1,'time':'2024-03-12T08:00:00Z','freq':868.1,'stat':1,'datr':'SF7BW125','rsig':[{'rssic':-70,'lsnr':9}],'data':'QAQDAgGCAgEDBwUKCwAAAAA='}]} \
            | 01020304 258 1710230400 5 x0a0b SF7 868100000 -70.0 []
            """)
    void eachServersFieldsBecomeOurs(String event, String uplink) {
        assertThat(find(ServerFormats.BUILT_IN, event))
                .map(ServerFormatsTest::describe)
                .containsExactly(uplink);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'cmd':'txd','EUI':'@','seqdn':1}",
                "{'DevEUI_downlink_Sent':{'Time':'2024-03-12T08:00:00Z','DevEUI':'@','FCntUp':7,'FCntDn':2,'Lrrid':'1'}}",
                "{'eventType':'join','WirelessDeviceId':'w','LoRaWAN':{'DevEui':'@'}}",
                "{'type':'join_request','meta':{'device':'@'},'params':{'counter_up':1}}",
                "{'endDevice':{'devEui':'@'},'fCntDown':4,'status':'OK'}",
                "{'txpk':{'tmst':1,'datr':'SF7BW125','data':'QAQDAgGCAgEDBwUKCwAAAAA='}}",
                "{'rxpk':[{'tmst':1,'stat':-1,'datr':'SF7BW125','data':'QAQDAgGCAgEDBwUKCwAAAAA='}]}",
                "{'rxpk':[{'tmst':1,'stat':1,'datr':'SF7BW125','data':'YAQDAgGCAgEDBwUKCwAAAAA='}]}"
            })
    void otherEventsAreNeitherUplinksNorRejects(String event) {
        assertThat(find(ServerFormats.BUILT_IN, event))
                .singleElement()
                .extracting(FoundEvent::event)
                .isInstanceOf(Event.Other.class);
    }

    @Test
    void aBadCounterIsRejectedByName() {
        assertThat(find(ServerFormats.BUILT_IN, "{'cmd':'rx','EUI':'@','fcnt':-1}"))
                .singleElement()
                .extracting(FoundEvent::reason)
                .asString()
                .contains("frame counter '-1'");
    }

    @Test
    void aUsersFileAddsAServerAndComesFirst(@TempDir Path folder) throws IOException {
        ServerFormats formats = ServerFormats.extendedBy(Files.writeString(folder.resolve("f.yaml"), """
                acme:
                  uplink-if: {kind: up}
                  device: devEUI
                  counter: radio.n
                  time: [seen, sent]
                  gateways: radio.by
                  gateway: id
                  rssi: dbm
                """));

        assertThat(formats.names()).contains("loriot", "acme");
        assertThat(
                        find(
                                formats,
                                "{'kind':'up','devEUI':'@','fCnt':1,'seen':0,'sent':1710230400,'radio':{'n':7,'by':[{'id':'g','dbm':-90}]}}"))
                .map(ServerFormatsTest::describe)
                .containsExactly("EUI 7 1710230400 null null - null -90.0 [g]");
        assertThat(find(formats, SentFrame.frame(3).chirpStackV4())
                        .get(0)
                        .up()
                        .uplink()
                        .counter())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            acme: {device: a, conter: b}     | unknown key 'conter'
            acme: {device: a}                | needs the keys 'device' and 'counter'
            acme: {device: a., counter: b}   | 'device' as a field's path
            Acme/x: {device: a, counter: b}  | lower-case letters
            acme: {device: a                 | line 1: not valid YAML
            just words                       | at least one server
            """)
    void aMistakeInAUsersFileIsNamed(String yaml, String complaint, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("f.yaml"), yaml);

        assertThatThrownBy(() -> ServerFormats.extendedBy(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("f.yaml", complaint);
    }
}
