// Declares the little of Arduino and RadioLib that the example calls, so that CI can check its use of the kit.
#include <stddef.h>
#include <stdint.h>

enum { A0, RADIOLIB_LORAWAN_NEW_SESSION };

uint32_t millis();
void delay(uint32_t ms);
int analogRead(int pin);

struct Module {
    Module(int nss, int interrupt, int reset, int busy);
};

struct SX1262 {
    SX1262(Module *module);
    int16_t begin();
    int32_t random(int32_t bound);
};

extern const struct LoRaWANBand_t EU868;

struct LoRaWANEvent_t {
    uint8_t fPort;
};

struct LoRaWANNode {
    LoRaWANNode(SX1262 *radio, const LoRaWANBand_t *band);
    int16_t beginOTAA(uint64_t joinEui, uint64_t devEui, const uint8_t *networkKey, const uint8_t *appKey);
    int16_t activateOTAA();
    void setDutyCycle(bool enable);
    uint32_t timeUntilUplink();
    uint8_t getMaxPayloadLen();
    int16_t sendReceive(const uint8_t *up, size_t upSize, uint8_t port, uint8_t *down, size_t *downSize, bool confirmed,
                        LoRaWANEvent_t *sent, LoRaWANEvent_t *received);
};
