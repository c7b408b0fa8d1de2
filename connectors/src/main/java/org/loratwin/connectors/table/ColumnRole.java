package org.loratwin.connectors.table;

import java.util.List;
import java.util.Locale;

/**
 * What a column can hold, with its usual headings, the best first. A heading marked with ! is too common a word to be
 * trusted at the end of a longer one.
 */
enum ColumnRole {
    COUNTER(
            "fcntup fcnt framecounterup uplinkframecounter framecounter framecount framecnt fcount fcounter uplinkcounter counterup upcounter"
                    + " framenumber frameno framenum sequencenumber seqnumber sequenceno seqno seqnum seqnr seqid !sequence !seq packetcounter"
                    + " messagecounter msgcounter !counter uplinkcount packetcount packetnumber messagecount msgcount !cnt !frame !count !fc !zahler !compteur !contador"),
    DEVICE(
            "deveui deviceeui enddeviceeui nodeeui moteeui sensoreui hardwareserial !eui deviceid devid enddeviceid nodeid sensorid moteid"
                    + " nodeaddr !device !enddevice devicename devname nodename sensorname !node !sensor !mote !dev serialnumber !serial !gerat !capteur"
                    + " !dispositivo devaddr deviceaddress deviceaddr devaddress !name"),
    TIME(
            "nstime servertime receivedat reportedat publishedat datetime dateandtime !time !timestamp receivedtime receivetime recvtime rxtime"
                    + " !received !date createdat loggedat !ts epoch epochtime unixtime eventtime lastseen !seen !utc !zeit !zeitstempel !datum"
                    + " !horodatage !fecha !day time timestamp date"),
    /** The time of day, where the date has a column of its own. */
    CLOCK("time timeofday !hour !clock !zeit !uhrzeit !heure !hora"),
    NAME("devicename devname nodename sensorname deviceid devid !device !name"),
    SITE("applicationid appid !application applicationname appname !site !app"),
    SITENAME("applicationname appname"),
    DEVADDR("devaddr deviceaddress deviceaddr devaddress"),
    SESSION("sessionkeyid"),
    PORT("fport frameport !port"),
    /** The whole frame as it was on air, for a table that has no counter. */
    FRAME("phypayload physicalpayload rawframe rawpacket"),
    PAYLOAD("frmpayload payloadhex payloadraw !rawpayload !payload !datahex !data"),
    SF("spreadingfactor spreadfactor spfact sf spreading"),
    DR("datarate dr datr datarateindex"),
    BANDWIDTH("bandwidth bw"),
    CODERATE("codingrate coderate codr !cr"),
    FREQUENCY("frequency freq ulfrequency uplinkfrequency"),
    RSSI("rssi lrrrssi"),
    SNR("snr lsnr lorasnr lrrsnr"),
    GATEWAYS("gatewaycount devlrrcnt gwcount gwcnt numgateways ngateways !gateways"),
    GATEWAY(
            "gatewayid gatewayeui gwid gweui gtwid lrrid gatewaymac gatewayname gatewayalias gwname hotspotid hotspotname !gateway !gw !hotspot"),
    CRC("crcstatus crcok !crc !stat"),
    DIRECTION("direction !dir"),
    TYPE("mtype messagetype msgtype frametype eventtype !event !type !cmd");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> headings;

    ColumnRole(String headings) {
        this.headings = List.of(headings.split(" "));
    }

    /** Returns the name under which {@code --columns} knows it. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the place of a whole heading, or of the end of one, among the usual ones; -1 if it is not there. */
    int rank(String spelling, boolean whole) {
        int marked = whole ? headings.indexOf("!" + spelling) : -1;
        return marked >= 0 ? marked : headings.indexOf(spelling);
    }
}
