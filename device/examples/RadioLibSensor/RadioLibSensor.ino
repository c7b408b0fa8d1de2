// A LoRaWAN sensor on RadioLib 7 that sends one analogue reading every ten minutes. Fill in the pins and the keys.
#include <RadioLib.h>
#include <loratwin.h>

const uint32_t PERIOD_MS = 600000;
const uint64_t JOIN_EUI = 0;
const uint64_t DEV_EUI = 0;
uint8_t appKey[16] = {0};

SX1262 radio = new Module(8, 14, 12, 13); // NSS, DIO1, reset, busy
LoRaWANNode node(&radio, &EU868);

// This log is in RAM, so a reboot empties it. Callbacks to flash or EEPROM would keep it.
uint8_t records[1024 * LORATWIN_RECORD_BYTES(2)];
uint8_t scratch[LORATWIN_RECORD_BYTES(2)];
const loratwin_config config = {2, 1024, 60, loratwin_ram_read, loratwin_ram_write, records, scratch};
loratwin_kit kit;
uint8_t frame[255];
uint32_t periodStartMs;

void waitUntil(uint32_t timeMs) {
    int32_t leftMs = (int32_t)(timeMs - millis());
    delay(leftMs > 0 ? leftMs : 0);
}

void send(size_t size, uint8_t port) {
    uint8_t downlink[255];
    size_t downlinkSize = 0;
    LoRaWANEvent_t received;
    int16_t window = node.sendReceive(frame, size, port, downlink, &downlinkSize, false, nullptr, &received);
    if (window > 0 && received.fPort == LORATWIN_CONTROL_PORT) {
        loratwin_downlink(&kit, downlink, downlinkSize);
    }
}

void setup() {
    radio.begin();
    loratwin_init(&kit, &config, {LORATWIN_CODED, 2, 10}, radio.random(INT32_MAX));
    node.beginOTAA(JOIN_EUI, DEV_EUI, nullptr, appKey);
    while (node.activateOTAA() != RADIOLIB_LORAWAN_NEW_SESSION) {
        delay(PERIOD_MS);
    }
    node.setDutyCycle(true);
    periodStartMs = millis();
}

void loop() {
    uint16_t reading = analogRead(A0);
    uint8_t measurement[] = {(uint8_t)(reading >> 8), (uint8_t)reading};
    waitUntil(periodStartMs + loratwin_jitter_ms(&kit));
    size_t size = loratwin_measure(&kit, measurement, frame, node.getMaxPayloadLen());
    if (size > 0) {
        send(size, LORATWIN_DATA_PORT);
    }
    // A repair frame goes out only while the duty cycle leaves time for it and for the next data frame.
    while (millis() - periodStartMs + node.timeUntilUplink() < PERIOD_MS / 2 &&
           (size = loratwin_repair(&kit, frame, node.getMaxPayloadLen())) > 0) {
        delay(node.timeUntilUplink());
        send(size, LORATWIN_CONTROL_PORT);
    }
    periodStartMs += PERIOD_MS;
    waitUntil(periodStartMs);
}
