package org.loratwin.connectors.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.connectors.mapping.ServerFormats;
import org.loratwin.twin.control.Policy;
import org.loratwin.twin.device.Downlink;
import org.loratwin.twin.downlink.DownlinkReport;
import org.loratwin.twin.frame.Device;

class DownlinkEventsTest {
    private static final String EUI = "00aa00bb00cc00dd";
    private static final long ISSUED_MS = 1_710_230_400_123L;
    private static final Downlink DOWNLINK =
            new Downlink(new Device(EUI, "pump", "7", "7"), "", "d", 2, 10, "02", 1, ISSUED_MS, 0);

    private static String report(String type, byte[] event) {
        DecodedMessage message = new MessageDecoder((id, name) -> Policy.forTarget(0.1), ServerFormats.BUILT_IN)
                .decode("test", event, type, ISSUED_MS, up -> null);
        assertThat(message.uplinks()).isEmpty();
        assertThat(message.rejects()).isEmpty();
        DownlinkReport report = message.report();
        if (report == null) {
            return "none";
        }
        assertThat(report.deviceId()).isEqualTo(EUI);
        return (report.fate()
                        + (report.issuedMs() == null ? " last " : report.issuedMs() == ISSUED_MS ? " ours " : " other ")
                        + report.reason())
                .strip();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            txack    | {'deviceInfo':{'devEui':'@EUI'},'queueItemId':'@UUID','fCntDown':3}                                  | SENT ours
            txack    | {'deviceInfo':{'devEui':'@EUI'},'queueItemId':'3ac7e3c4-4401-4b8d-9386-a5c902f9202d'}                | none
            txack    | {'deviceInfo':{'devEui':'@EUI'},'downlinkId':5}                                                      | none
            log      | {'deviceInfo':{'devEui':'@EUI'},'code':'EXPIRED','context':{'queue_item_id':'@UUID'}}                | FAILED ours EXPIRED
            log      | {'deviceInfo':{'devEui':'@EUI'},'code':'DOWNLINK_GATEWAY','description':'TOO_LATE'}                  | QUEUED last DOWNLINK_GATEWAY, TOO_LATE
            log      | {'deviceInfo':{'devEui':'@EUI'},'code':'UPLINK_CODEC'}                                               | none
            txack    | {'devEUI':'AKoAuwDMAN0=','fCnt':3}                                                                   | SENT last
            error    | {'devEUI':'@EUI','type':'DOWNLINK_PAYLOAD_SIZE','error':'too long'}                                  | FAILED last DOWNLINK_PAYLOAD_SIZE, too long
            downlink | {'end_device_ids':{'device_id':'pump'},'downlink_queued':{'correlation_ids':['as:1','@TAG']}}        | QUEUED ours
            downlink | {'end_device_ids':{'device_id':'pump'},'downlink_sent':{'correlation_ids':['as:1']}}                 | none
                     | {'end_device_ids':{},'downlink_failed':{'downlink':{'correlation_ids':['@TAG']},'error':{'name':'no_device_session'}}} | FAILED ours no_device_session
            """)
    void readsWhatEachServerSays(String type, String event, String report) {
        String json = event.replace('\'', '"')
                .replace("@EUI", EUI)
                .replace("@UUID", DownlinkTag.uuid(DOWNLINK))
                .replace("@TAG", DownlinkTag.correlationId(DOWNLINK));

        assertThat(report(type, json.getBytes(UTF_8))).isEqualTo(report);
    }

    @Test
    void readsChirpStacksBinaryEvents() {
        String deviceInfo = "\022\102\020" + EUI;
        String id = "\044" + DownlinkTag.uuid(DOWNLINK);

        // TxAckEvent has the device in field 3 and the item in 4; LogEvent has it in 2, the code in 4 and a map in 6.
        assertThat(report("txack", ("\010\001\032" + deviceInfo + "\042" + id).getBytes(UTF_8)))
                .isEqualTo("SENT ours");
        assertThat(report(
                        "log",
                        ("\022" + deviceInfo + "\040\013\062\065\012\015queue_item_id\022" + id).getBytes(UTF_8)))
                .isEqualTo("FAILED ours EXPIRED");
    }
}
