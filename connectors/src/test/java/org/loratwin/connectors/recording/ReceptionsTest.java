package org.loratwin.connectors.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loratwin.twin.frame.GatewayReception;
import org.loratwin.twin.frame.Reception;

class ReceptionsTest {
    private static final String V4 = """
            {"time":"2024-01-01T00:00:00Z","deviceInfo":{"devEui":"0102030405060708"},"devAddr":"01020304",\
            "fCnt":1,"fPort":1,"data":"AQ==","txInfo":{"frequency":868100000},"rxInfo":[%s]}""";

    private static Reception reception(String text) {
        return ReadResult.of(text).uplinks().get(0).reception();
    }

    @Test
    void keepsEachGatewaysBestAntennaStrongestFirst() {
        Reception heard = reception(V4.formatted("""
                {"gatewayId":"AA00000000000001","rssi":-110,"snr":-9},{"gatewayId":"aa00000000000002","rssi":-112},\
                {"gatewayId":"aa00000000000001","rssi":-111,"snr":-7},{"rssi":-120,"snr":-15}"""));

        assertThat(heard.heardBy())
                .containsExactly(
                        new GatewayReception("aa00000000000002", -112, 0),
                        new GatewayReception("aa00000000000001", -111, -7));
        assertThat(heard.gateways()).isEqualTo(3);
    }

    @Test
    void readsTheIdsOfEachServer() {
        assertThat(reception("""
                {"devEUI":"AQIDBAUGBwg=","fCnt":1,"fPort":1,"data":"AQ==",\
                "rxInfo":[{"gatewayID":"qgAAAAAAAAE=","rssi":-80,"loRaSNR":5}]}""").heardBy()).containsExactly(new GatewayReception("aa00000000000001", -80, 5));
        assertThat(reception("""
                {"dev_eui":"0102030405060708","name":"n","fcnt":1,"port":1,"payload":"AQ==","reported_at":1704067200000,\
                "hotspots":[{"id":"11xHRM","name":"tall-red-fox","rssi":-90,"snr":2.5}]}""").heardBy()).containsExactly(new GatewayReception("11xHRM", -90, 2.5f));
        assertThat(reception("""
                {"end_device_ids":{"device_id":"d"},"uplink_message":{"f_cnt":1,"f_port":1,"rx_metadata":[\
                {"gateway_ids":{"gateway_id":"roof"},"rssi":-70,"snr":9},\
                {"gateway_ids":{"gateway_id":"packetbroker"},"packet_broker":{"forwarder_gateway_id":"mast"},"rssi":-99,"snr":1},\
                {"gateway_ids":{"gateway_id":"packetbroker"},"packet_broker":{},"rssi":-101,"snr":1}]}}""").heardBy())
                .containsExactly(new GatewayReception("roof", -70, 9), new GatewayReception("mast", -99, 1));
    }

    @Test
    void readsATablesGatewayColumnWithOrWithoutPower() {
        ReadResult table = ReadResult.of("""
                time,device,fcnt,Gateway Alias,rssi
                2024-01-01T00:00:00Z,a,1,roof,-90
                2024-01-01T00:01:00Z,a,2,mast,
                2024-01-01T00:02:00Z,a,3,,-95
                """);

        assertThat(table.uplinks())
                .map(uplink -> uplink.reception().heardBy())
                .containsExactly(
                        List.of(new GatewayReception("roof", -90, Float.NaN)),
                        List.of(new GatewayReception("mast", Float.NaN, Float.NaN)),
                        List.of());
    }

    @Test
    void carriesTwoHundredGatewaysAndBoundsAThousand() {
        assertThat(reception(heardBy(200)).heardBy()).hasSize(200);
        assertThat(reception(heardBy(1000)).heardBy()).hasSize(256);
        assertThat(reception(heardBy(1000)).gateways()).isEqualTo(1000);
    }

    private static String heardBy(int gateways) {
        return V4.formatted(IntStream.range(0, gateways)
                .mapToObj(i -> "{\"gatewayId\":\"" + "g".repeat(100) + i + "\",\"rssi\":-100,\"snr\":1}")
                .collect(Collectors.joining(",")));
    }
}
